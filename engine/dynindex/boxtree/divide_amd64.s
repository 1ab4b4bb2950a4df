//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The twins of the loops in divide.go.

#define FOUR_BELOW(at, reg) \
	VMOVSD (at*entry__size)(SI), X0; \
	VMOVHPD ((at+1)*entry__size)(SI), X0, X0; \
	VMOVSD ((at+2)*entry__size)(SI), X1; \
	VMOVHPD ((at+3)*entry__size)(SI), X1, X1; \
	VINSERTF128 $1, X1, Y0, Y0; \
	VCMPPD $1, Y2, Y0, Y0; \
	VMOVMSKPD Y0, reg

#define EIGHT_BELOW \
	FOUR_BELOW(0, AX); \
	FOUR_BELOW(4, DX); \
	SHLL $4, DX; \
	ORL DX, AX

#define KEEP \
	MOVB AX, (DI); \
	POPCNTL AX, AX; \
	ADDQ AX, BX

// func markBelowAVX2(first *float64, n int, key float64, sides *uint64) int
TEXT ·markBelowAVX2(SB), NOSPLIT, $0-40
	MOVQ         first+0(FP), SI
	MOVQ         n+8(FP), CX
	VBROADCASTSD key+16(FP), Y2
	MOVQ         sides+24(FP), DI
	XORL         BX, BX
	SUBQ         $8, CX

eight:
	EIGHT_BELOW
	KEEP
	ADDQ $(8*entry__size), SI
	INCQ DI
	SUBQ $8, CX
	JGE  eight

	// Step back to the last eight, and drop those that were seen.
	NEGQ  CX
	IMUL3Q $entry__size, CX, AX
	SUBQ  AX, SI
	EIGHT_BELOW
	SHRL  CX, AX
	KEEP
	MOVQ  BX, ret+32(FP)
	VZEROUPPER
	RET

// NEXT clears the lowest bit of word, and sets reg to 5 times its number: an
// entry is 5 words long.
#define NEXT(word, reg) \
	BSFQ word, reg; \
	LEAQ (reg)(reg*4), reg; \
	LEAQ -1(word), CX; \
	ANDQ CX, word

// SI, R8 and R9 are the entries, place and zeros of the low word. DI, R10 and R11
// are the entries, place and ones of the high word.
//
// func exchangeAVX2(entries *entry, sides []uint64, k int)
TEXT ·exchangeAVX2(SB), NOSPLIT, $0-40
	MOVQ   entries+0(FP), SI
	MOVQ   sides_base+8(FP), R8
	MOVQ   sides_len+16(FP), R12
	LEAQ   (R8)(R12*8), R12
	MOVQ   k+32(FP), CX
	MOVQ   CX, AX
	SHRQ   $6, AX
	LEAQ   (R8)(AX*8), R10
	IMUL3Q $(64*entry__size), AX, DI
	ADDQ   SI, DI
	MOVQ   (R10), R11
	SHRQ   CX, R11
	SHLQ   CX, R11
	MOVQ   (R8), R9
	NOTQ   R9

pair:
	TESTQ   R11, R11
	JEQ     nextHigh
	TESTQ   R9, R9
	JEQ     nextLow
	NEXT(R9, AX)
	NEXT(R11, BX)
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD (DI)(BX*8), Y1
	MOVQ    32(SI)(AX*8), CX
	MOVQ    32(DI)(BX*8), DX
	VMOVUPD Y1, (SI)(AX*8)
	VMOVUPD Y0, (DI)(BX*8)
	MOVQ    DX, 32(SI)(AX*8)
	MOVQ    CX, 32(DI)(BX*8)
	JMP     pair

nextLow:
	ADDQ $8, R8
	ADDQ $(64*entry__size), SI
	MOVQ (R8), R9
	NOTQ R9
	JMP  pair

nextHigh:
	ADDQ $8, R10
	CMPQ R10, R12
	JEQ  done
	ADDQ $(64*entry__size), DI
	MOVQ (R10), R11
	JMP  pair

done:
	VZEROUPPER
	RET

// func rangeAVX2(entries []entry, stride int, least, most *point)
TEXT ·rangeAVX2(SB), NOSPLIT, $0-48
	MOVQ    entries_base+0(FP), SI
	MOVQ    entries_len+8(FP), CX
	MOVQ    stride+24(FP), DX
	IMUL3Q  $entry__size, DX, BX
	VMOVUPD (SI), Y1
	VMOVAPD Y1, Y2

next:
	VMINPD (SI), Y1, Y1
	VMAXPD (SI), Y2, Y2
	ADDQ   BX, SI
	SUBQ   DX, CX
	JGT    next

	MOVQ    least+32(FP), AX
	VMOVUPD Y1, (AX)
	MOVQ    most+40(FP), AX
	VMOVUPD Y2, (AX)
	VZEROUPPER
	RET
