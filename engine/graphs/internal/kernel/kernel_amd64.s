//go:build !purego

#include "go_asm.h"
#include "textflag.h"
#include "../../../internal/direct/vector_amd64.h"

// CENTRE loads the point in AX into Y8…Y10.
#define CENTRE \
	VBROADCASTSD (AX), Y8; \
	VBROADCASTSD 8(AX), Y9; \
	VBROADCASTSD 16(AX), Y10

// OUTSIDE sets y to the way from c to the nearest point of four intervals.
#define OUTSIDE(at, c, y) \
	VMAXPD (at)(R8), c, y; \
	VMINPD (at)(R9), y, y; \
	VSUBPD c, y, y

// TO_BOXES sets Y0…Y2 to the differences from four boxes of the corners in SI.
#define TO_BOXES(at) \
	MOVQ (SI), R8; \
	MOVQ 8(SI), R9; \
	OUTSIDE(at, Y8, Y0); \
	OUTSIDE(at+NODE_COLUMN, Y9, Y1); \
	OUTSIDE(at+2*NODE_COLUMN, Y10, Y2)

TEXT ·prefetch(SB), NOSPLIT, $0-16
	MOVQ l+0(FP), AX
	FOUR_LINES(0)
	FOUR_LINES(256)
	FOUR_LINES(512)
	MOVQ marks+8(FP), AX
	FOUR_LINES(0)
	RET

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
	VSUBPD (at)(SI), Y8, Y0; \
	VSUBPD (at+LEAF_COLUMN)(SI), Y9, Y1; \
	VSUBPD (at+2*LEAF_COLUMN)(SI), Y10, Y2

TEXT ·boxesUnderAVX2(SB), NOSPLIT, $0-44
	MOVQ         from+0(FP), AX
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

TEXT ·pointsUnderAVX2(SB), NOSPLIT, $0-64
	MOVQ         from+0(FP), AX
	MOVQ         l+8(FP), SI
	VBROADCASTSD limit+16(FP), Y13
	VBROADCASTSD length+24(FP), Y12
	MOVQ         marks+32(FP), DX
	MOVQ         distances+40(FP), DI
	CENTRE
	XORL         BX, BX
	VXORPD       Y14, Y14, Y14
	BACKWARD(FOUR_UNDER)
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

TEXT ·foreignBoxesAVX2(SB), NOSPLIT, $0-52
	MOVQ         from+0(FP), AX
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
TEXT ·nearestForeignAVX2(SB), NOSPLIT, $256-64
	MOVQ         from+0(FP), AX
	MOVQ         l+8(FP), SI
	VBROADCASTSS own+24(FP), X12
	MOVQ         labels+32(FP), DX
	MOVQ         tail+40(FP), R9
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
	MOVQ   BX, i+48(FP)
	VMOVSD X1, distance+56(FP)
	VZEROUPPER
	RET

none:
	INFINITY(X1, Y1)
	JMP done
