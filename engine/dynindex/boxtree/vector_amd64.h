// What the files of assembly share. They use no fused multiply-add and reorder
// nothing, so their bits are those of the Go code.

#define LEAF_COLUMN (8*const_leafSize)
#define NODE_COLUMN (8*const_fanout)

// TAIL points reg at the masks for the lanes of the leaf in SI, each of width bytes.
#define TAIL(reg, width) \
	MOVQ leaf_n(SI), CX; \
	NEGQ CX; \
	LEAQ ·tail+256(SB), reg; \
	LEAQ (reg)(CX*width), reg

#define INFINITY(x, y) \
	MOVQ $0x7ff0000000000000, CX; \
	VMOVQ CX, x; \
	VBROADCASTSD x, y

// FOLD leaves op of y's four lanes in each of them.
#define FOLD(op, y) \
	VPERM2F128 $1, y, y, Y0; \
	op Y0, y, y; \
	VPERMILPD $5, y, Y0; \
	op Y0, y, y

// CENTRE loads the probe in AX: its centre into Y8…Y10 and its size into Y11.
#define CENTRE \
	VBROADCASTSD (probe_at+0)(AX), Y8; \
	VBROADCASTSD (probe_at+8)(AX), Y9; \
	VBROADCASTSD (probe_at+16)(AX), Y10; \
	VBROADCASTSD probe_size(AX), Y11

// SQUARES and EUCLID turn the differences in Y0…Y2 into Y0.
#define SQUARES \
	VMULPD Y0, Y0, Y0; \
	VMULPD Y1, Y1, Y1; \
	VMULPD Y2, Y2, Y2; \
	VADDPD Y1, Y0, Y0; \
	VADDPD Y2, Y0, Y0

#define EUCLID \
	SQUARES; \
	VSQRTPD Y0, Y0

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
