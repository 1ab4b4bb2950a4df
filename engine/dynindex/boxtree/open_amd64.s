#include "go_asm.h"
#include "textflag.h"
#include "vector_amd64.h"

// The twins of the loops in open.go.

// UNDER shifts into BX a bit for each distance in Y0 that is within the limit in
// Y13 and, after the length in Y12, under its mark.
#define UNDER(at) \
	VADDPD Y12, Y0, Y1; \
	VCMPPD $2, Y13, Y0, Y0; \
	VCMPPD $1, (at)(DX), Y1, Y1; \
	VANDPD Y1, Y0, Y0; \
	SHIFT_IN

#define SHIFT_IN \
	VMOVMSKPD Y0, CX; \
	SHLL $4, BX; \
	ORL CX, BX

// BACKWARD applies step to the offsets of a leaf's columns, from the last.
#define BACKWARD(step) \
	step(224); step(192); step(160); step(128); step(96); step(64); step(32); step(0)

#define TO_POINTS(at) \
	VSUBPD (leaf_at+at)(SI), Y8, Y0; \
	VSUBPD (leaf_at+at+LEAF_COLUMN)(SI), Y9, Y1; \
	VSUBPD (leaf_at+at+2*LEAF_COLUMN)(SI), Y10, Y2

// func boxesUnderAVX2(p *probe, n *node, limit, length float64, marks *[fanout]float64) uint32
TEXT ·boxesUnderAVX2(SB), NOSPLIT, $0-44
	MOVQ         p+0(FP), AX
	MOVQ         n+8(FP), SI
	VBROADCASTSD limit+16(FP), Y13
	VBROADCASTSD length+24(FP), Y12
	MOVQ         marks+32(FP), DX
	CENTRE
	XORL         BX, BX
	TO_BOXES(32)
	EUCLID
	UNDER(32)
	TO_BOXES(0)
	EUCLID
	UNDER(0)
	MOVL         BX, ret+40(FP)
	VZEROUPPER
	RET

#define FOUR_UNDER(at) \
	TO_POINTS(at); \
	EUCLID; \
	VMOVUPD Y0, (at)(DI); \
	VMAXPD (at)(DX), Y14, Y14; \
	UNDER(at)

// func pointsUnderAVX2(p *probe, l *leaf, limit, length float64, marks, distances *[lanes]float64) (under uint32, highest float64)
TEXT ·pointsUnderAVX2(SB), NOSPLIT, $0-64
	MOVQ         p+0(FP), AX
	MOVQ         l+8(FP), SI
	VBROADCASTSD limit+16(FP), Y13
	VBROADCASTSD length+24(FP), Y12
	MOVQ         marks+32(FP), DX
	MOVQ         distances+40(FP), DI
	CENTRE
	XORL         BX, BX
	VXORPD       Y14, Y14, Y14
	BACKWARD(FOUR_UNDER)
	MOVQ         leaf_n(SI), CX
	MOVL         $1, AX
	SHLL         CX, AX
	DECL         AX
	ANDL         AX, BX
	MOVL         BX, under+48(FP)
	FOLD(VMAXPD, Y14)
	VMOVSD       X14, highest+56(FP)
	VZEROUPPER
	RET

#define FOUR_NEAR(at) \
	TO_BOXES(at); \
	EUCLID; \
	VMOVUPD Y0, (at)(DI); \
	VCMPPD $1, Y13, Y0, Y0; \
	SHIFT_IN

// func foreignBoxesAVX2(p *probe, n *node, limit float64, own int32, labels *[fanout]int32, bounds *[fanout]float64) uint32
TEXT ·foreignBoxesAVX2(SB), NOSPLIT, $0-52
	MOVQ         p+0(FP), AX
	MOVQ         n+8(FP), SI
	VBROADCASTSD limit+16(FP), Y13
	VBROADCASTSS own+24(FP), Y12
	MOVQ         labels+32(FP), DX
	MOVQ         bounds+40(FP), DI
	CENTRE
	XORL         BX, BX
	FOUR_NEAR(32)
	FOUR_NEAR(0)
	VPCMPEQD     (DX), Y12, Y0
	VMOVMSKPS    Y0, CX
	NOTL         CX
	ANDL         CX, BX
	MOVL         BX, ret+48(FP)
	VZEROUPPER
	RET

// FOUR_FOREIGN stores squared distances, with NaN for the point's own label, and
// keeps the least in Y14.
#define FOUR_FOREIGN(at) \
	TO_POINTS(at); \
	SQUARES; \
	VPCMPEQD (at/2)(DX), X12, X1; \
	VPMOVSXDQ X1, Y1; \
	VORPD (at)(R9), Y1, Y1; \
	VORPD Y1, Y0, Y0; \
	VMOVUPD Y0, (at)(SP); \
	VMINPD Y14, Y0, Y14

#define FOUR_LEAST(at) \
	VCMPPD $0, (at)(SP), Y14, Y0; \
	SHIFT_IN

// This takes one root, or none if the least square is above tooFar.
//
// func nearestForeignAVX2(p *probe, l *leaf, tooFar float64, own int32, labels *[lanes]int32) (i int, distance float64)
TEXT ·nearestForeignAVX2(SB), NOSPLIT, $256-56
	MOVQ         p+0(FP), AX
	MOVQ         l+8(FP), SI
	VBROADCASTSS own+24(FP), X12
	MOVQ         labels+32(FP), DX
	TAIL(R9, 8)
	CENTRE
	INFINITY(X14, Y14)
	BACKWARD(FOUR_FOREIGN)
	FOLD(VMINPD, Y14)
	XORL         BX, BX
	VUCOMISD     tooFar+16(FP), X14
	JHI          none
	VSQRTSD      X14, X14, X1
	BACKWARD(FOUR_LEAST)
	BSFL         BX, BX

done:
	MOVQ   BX, i+40(FP)
	VMOVSD X1, distance+48(FP)
	VZEROUPPER
	RET

none:
	INFINITY(X1, Y1)
	JMP done
