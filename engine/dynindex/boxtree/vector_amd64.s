//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "../../internal/direct/vector_amd64.h"

// TAIL points reg at the masks for the lanes of the leaf in SI, each of width bytes.
#define TAIL(reg, width) \
	MOVQ leaf_n(SI), CX; \
	NEGQ CX; \
	LEAQ ·tail+256(SB), reg; \
	LEAQ (reg)(CX*width), reg

// CENTRE loads the probe in AX: its centre into Y8…Y10 and its size into Y11.
#define CENTRE \
	VBROADCASTSD (probe_at+0)(AX), Y8; \
	VBROADCASTSD (probe_at+8)(AX), Y9; \
	VBROADCASTSD (probe_at+16)(AX), Y10; \
	VBROADCASTSD probe_size(AX), Y11

// OUTSIDE sets y to the way from c to the nearest point of four intervals.
#define OUTSIDE(at, c, y) \
	VMAXPD (node_lo+at)(SI), c, y; \
	VMINPD (node_hi+at)(SI), y, y; \
	VSUBPD c, y, y

// TO_BOXES sets Y0…Y2 to the differences from four boxes of the node in SI.
#define TO_BOXES(at) \
	OUTSIDE(at, Y8, Y0); \
	OUTSIDE(at+NODE_COLUMN, Y9, Y1); \
	OUTSIDE(at+2*NODE_COLUMN, Y10, Y2)

// The twins of the loops in bounds.go, cut.go and node.go.

// tail is 256 bytes of zeros and then 256 of ones. Read from the right place and
// ORed in, it turns the lanes past a leaf's last entry into NaN, which fails every
// comparison. VMINPD and VMAXPD pass over a NaN in their middle operand.
#define ONES(at) \
	DATA ·tail+(at+0)(SB)/8, $-1; \
	DATA ·tail+(at+8)(SB)/8, $-1; \
	DATA ·tail+(at+16)(SB)/8, $-1; \
	DATA ·tail+(at+24)(SB)/8, $-1; \
	DATA ·tail+(at+32)(SB)/8, $-1; \
	DATA ·tail+(at+40)(SB)/8, $-1; \
	DATA ·tail+(at+48)(SB)/8, $-1; \
	DATA ·tail+(at+56)(SB)/8, $-1

ONES(256)
ONES(320)
ONES(384)
ONES(448)
GLOBL ·tail(SB), RODATA|NOPTR, $512

// func prefetchLines(n *node, l *leaf, sizes bool)
TEXT ·prefetchLines(SB), NOSPLIT, $0-17
	MOVQ  n+0(FP), AX
	ORQ   l+8(FP), AX
	FOUR_LINES(0)
	FOUR_LINES(256)
	FOUR_LINES(512)
	PREFETCHT0 768(AX)
	CMPQ  l+8(FP), $0
	JEQ   done
	PREFETCHT0 1024(AX)
	PREFETCHT0 1088(AX)
	CMPB  sizes+16(FP), $0
	JEQ   done
	PREFETCHT0 832(AX)
	PREFETCHT0 896(AX)
	PREFETCHT0 960(AX)

done:
	RET

// WEIGHTS loads the slab's weights into Y4…Y6, its allowance for underflow into
// Y7, and all bits but the sign into Y12.
#define WEIGHTS \
	VBROADCASTSD (probe_slab+0)(AX), Y4; \
	VBROADCASTSD (probe_slab+8)(AX), Y5; \
	VBROADCASTSD (probe_slab+16)(AX), Y6; \
	VBROADCASTSD probe_underflow(AX), Y7; \
	VPCMPEQQ Y12, Y12, Y12; \
	VPSRLQ $1, Y12, Y12

// SLAB turns the differences in Y0…Y2 into the slab bound in Y0.
#define SLAB \
	VMULPD Y4, Y0, Y0; \
	VMULPD Y5, Y1, Y1; \
	VMULPD Y6, Y2, Y2; \
	VANDPD Y12, Y0, Y0; \
	VANDPD Y12, Y1, Y1; \
	VANDPD Y12, Y2, Y2; \
	VMAXPD Y1, Y0, Y0; \
	VMAXPD Y2, Y0, Y0; \
	VSUBPD Y7, Y0, Y0

// FOUR_BOXES leaves in reg a bit for each bound that is within the limit in Y13.
#define FOUR_BOXES(NORM, at, reg) \
	TO_BOXES(at); \
	NORM; \
	VADDPD (node_hi+at+3*NODE_COLUMN)(SI), Y11, Y1; \
	VSUBPD Y1, Y0, Y0; \
	VMOVUPD Y0, (at)(DI); \
	VCMPPD $2, Y13, Y0, Y0; \
	VMOVMSKPD Y0, reg

// func boxBoundsAVX2(p *probe, n *node, limit float64, bounds *[fanout]float64) uint32
TEXT ·boxBoundsAVX2(SB), NOSPLIT, $0-36
	MOVQ         p+0(FP), AX
	MOVQ         n+8(FP), SI
	VBROADCASTSD limit+16(FP), Y13
	MOVQ         bounds+24(FP), DI
	CENTRE
	CMPB         probe_exact(AX), $0
	JEQ          slab
	FOUR_BOXES(EUCLID, 0, BX)
	FOUR_BOXES(EUCLID, 32, CX)

done:
	SHLL $4, CX
	ORL  CX, BX
	MOVL BX, ret+32(FP)
	VZEROUPPER
	RET

slab:
	WEIGHTS
	FOUR_BOXES(SLAB, 0, BX)
	FOUR_BOXES(SLAB, 32, CX)
	JMP done

// FOUR_ENTRIES stores the bounds at offset CX, and keeps the least in Y14.
#define FOUR_ENTRIES(NORM) \
	VSUBPD leaf_at(SI)(CX*1), Y8, Y0; \
	VSUBPD (leaf_at+LEAF_COLUMN)(SI)(CX*1), Y9, Y1; \
	VSUBPD (leaf_at+2*LEAF_COLUMN)(SI)(CX*1), Y10, Y2; \
	NORM; \
	VADDPD (R8)(CX*1), Y11, Y1; \
	VSUBPD Y1, Y0, Y0; \
	VORPD (R9)(CX*1), Y0, Y0; \
	VMOVUPD Y0, (DI)(CX*1); \
	VMINPD Y14, Y0, Y14; \
	ADDQ $32, CX; \
	CMPQ CX, $(8*const_lanes)

// AT_MOST sets reg to a bit for each of the bounds in Y1…Y8 that is at most y.
// Packing leaves the bytes of the answers out of order, and Y12 puts them back.
#define AT_MOST(y, reg) \
	VCMPPD $2, y, Y1, Y0; \
	VCMPPD $2, y, Y2, Y9; \
	VPACKSSDW Y9, Y0, Y0; \
	VCMPPD $2, y, Y3, Y10; \
	VCMPPD $2, y, Y4, Y9; \
	VPACKSSDW Y9, Y10, Y10; \
	VPACKSSDW Y10, Y0, Y0; \
	VCMPPD $2, y, Y5, Y10; \
	VCMPPD $2, y, Y6, Y9; \
	VPACKSSDW Y9, Y10, Y10; \
	VCMPPD $2, y, Y7, Y11; \
	VCMPPD $2, y, Y8, Y9; \
	VPACKSSDW Y9, Y11, Y11; \
	VPACKSSDW Y11, Y10, Y10; \
	VPACKSSWB Y10, Y0, Y0; \
	VPERMQ $0xd8, Y0, Y0; \
	VPSHUFB Y12, Y0, Y0; \
	VPMOVMSKB Y0, reg

DATA weave<>+0(SB)/8, $0x0b0a030209080100
DATA weave<>+8(SB)/8, $0x0f0e07060d0c0504
GLOBL weave<>(SB), RODATA|NOPTR, $16

// func leafBoundsAVX2(p *probe, l *leaf, sized bool, limit float64, bounds *[lanes]float64) (within, lowest uint32)
TEXT ·leafBoundsAVX2(SB), NOSPLIT, $0-48
	MOVQ         p+0(FP), AX
	MOVQ         l+8(FP), SI
	VBROADCASTSD limit+24(FP), Y13
	MOVQ         bounds+32(FP), DI
	LEAQ         (leaf_at+3*LEAF_COLUMN)(SI), R8
	LEAQ         ·tail(SB), R9
	CMPB         sized+16(FP), $0
	CMOVQEQ      R9, R8                           // the sizes, or zeros
	TAIL(R9, 8)
	CENTRE
	INFINITY(X14, Y14)
	XORL         CX, CX
	CMPB         probe_exact(AX), $0
	JNE          exact
	WEIGHTS

slab:
	FOUR_ENTRIES(SLAB)
	JLT slab
	JMP compare

exact:
	FOUR_ENTRIES(EUCLID)
	JLT exact

compare:
	FOLD(VMINPD, Y14)
	VBROADCASTI128 weave<>(SB), Y12
	VMOVUPD        0(DI), Y1
	VMOVUPD        32(DI), Y2
	VMOVUPD        64(DI), Y3
	VMOVUPD        96(DI), Y4
	VMOVUPD        128(DI), Y5
	VMOVUPD        160(DI), Y6
	VMOVUPD        192(DI), Y7
	VMOVUPD        224(DI), Y8
	AT_MOST(Y13, AX)
	AT_MOST(Y14, BX)
	MOVL           AX, within+40(FP)
	MOVL           BX, lowest+44(FP)
	VZEROUPPER
	RET

// RANGE widens lo and hi by the four values at offset CX of a column.
#define RANGE(column, lo, hi) \
	VORPD (leaf_at+column*LEAF_COLUMN)(SI)(CX*1), Y1, Y0; \
	VMINPD lo, Y0, lo; \
	VMAXPD hi, Y0, hi

#define PUT(op, x, y, at) \
	FOLD(op, y); \
	VMOVSD x, (at)(DI)

#define EIGHT_IDS(at) \
	VMOVDQU (leaf_id+at)(SI), Y0; \
	VPOR (at)(R9), Y0, Y0; \
	VPMINUD Y0, Y1, Y1

// func encloseAVX2(l *leaf, s *summary)
TEXT ·encloseAVX2(SB), NOSPLIT, $0-16
	MOVQ    l+0(FP), SI
	MOVQ    s+8(FP), DI
	TAIL(R9, 8)
	INFINITY(X2, Y2)
	VMOVAPD Y2, Y3
	VMOVAPD Y2, Y4
	VMOVAPD Y2, Y5
	VXORPD  Y6, Y6, Y6
	VSUBPD  Y2, Y6, Y6
	VMOVAPD Y6, Y7
	VMOVAPD Y6, Y8
	VMOVAPD Y6, Y9
	XORL    CX, CX

four:
	VMOVUPD (R9)(CX*1), Y1
	RANGE(0, Y2, Y6)
	RANGE(1, Y3, Y7)
	RANGE(2, Y4, Y8)
	RANGE(3, Y5, Y9)
	ADDQ    $32, CX
	CMPQ    CX, $(8*const_lanes)
	JLT     four

	PUT(VMINPD, X2, Y2, summary_lo)
	PUT(VMINPD, X3, Y3, summary_lo+8)
	PUT(VMINPD, X4, Y4, summary_lo+16)
	PUT(VMAXPD, X6, Y6, summary_hi)
	PUT(VMAXPD, X7, Y7, summary_hi+8)
	PUT(VMAXPD, X8, Y8, summary_hi+16)
	PUT(VMAXPD, X9, Y9, summary_hi+24)

	TAIL(R9, 4)
	VPCMPEQD Y1, Y1, Y1
	EIGHT_IDS(0)
	EIGHT_IDS(32)
	EIGHT_IDS(64)
	EIGHT_IDS(96)
	FOLD(VPMINUD, Y1)
	VPSRLQ   $32, X1, X0
	VPMINUD  X0, X1, X1
	VMOVSS   X1, summary_least(DI)
	VZEROUPPER
	RET

// TWO_CUTS compares the keys of two cuts with the point in Y2, and adds to Y3 the
// children behind each. A cut's second word holds its axis, left and right.
#define TWO_CUTS(at) \
	VMOVDQU (node_cuts+at)(SI), Y0; \
	VPSHUFB Y4, Y0, Y1; \
	VPADDD Y1, Y1, Y1; \
	VPOR Y5, Y1, Y1; \
	VPERMD Y2, Y1, Y1; \
	VCMPPD $1, Y0, Y1, Y1; \
	VPSRLDQ $(cut_left), Y0, Y6; \
	VPSRLDQ $(cut_right), Y0, Y0; \
	VBLENDVPD Y1, Y0, Y6, Y0; \
	VPOR Y0, Y3, Y3

// axisOfCut copies a cut's axis into both halves of its first word, and secondHalf
// then makes them the indices of the halves of that coordinate.
DATA axisOfCut<>+0(SB)/8, $(0x8080800080808000+cut_axis*0x100000001)
GLOBL axisOfCut<>(SB), RODATA|NOPTR, $8
DATA secondHalf<>+0(SB)/8, $0x100000000
GLOBL secondHalf<>(SB), RODATA|NOPTR, $8

// The node's padding serves as an eighth cut, with nothing behind it.
//
// func routeAVX2(n *node, p *point) uint32
TEXT ·routeAVX2(SB), NOSPLIT, $0-20
	MOVQ         n+0(FP), SI
	MOVQ         p+8(FP), AX
	VMOVUPD      (AX), Y2
	VPBROADCASTQ axisOfCut<>(SB), Y4
	VPBROADCASTQ secondHalf<>(SB), Y5
	VPXOR        Y3, Y3, Y3
	TWO_CUTS(0)
	TWO_CUTS(32)
	TWO_CUTS(64)
	TWO_CUTS(96)
	VEXTRACTI128 $1, Y3, X0
	VPOR         X0, X3, X3
	VMOVSS       X3, ret+16(FP)
	VZEROUPPER
	RET
