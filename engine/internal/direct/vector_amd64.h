// What the files of assembly share. They use no fused multiply-add and reorder
// nothing, so their bits are those of the Go code.

#define LEAF_COLUMN (8*const_leafSize)

#define NODE_COLUMN (8*const_fanout)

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

#define FOUR_LINES(at) \
	PREFETCHT0 (at)(AX); \
	PREFETCHT0 (at+64)(AX); \
	PREFETCHT0 (at+128)(AX); \
	PREFETCHT0 (at+192)(AX)
