package io.github.vcycle.direct;

/**
 * How many pivots a front may pass on to its parent. A perturbed pivot can cost all accuracy, so the limits are
 * generous, but without them the delays under a dense border would make the whole matrix dense.
 *
 * @param share beyond this many, the first attempt takes pivots that are small but not tiny
 * @param most beyond this many, it takes any, and perturbs them if it must
 */
record Delays(int share, int most) {
    private static final int SPARE = 500;

    /**
     * The parent has room for twice its planned rows and some more. A crowd of children divides that by the lengths of
     * their boundaries.
     *
     * @param boundaries the planned boundaries of the front and its siblings together
     * @param bySiblings the delays of earlier siblings in the same part of the tree
     */
    static Delays of(AssemblyTree tree, int front, long boundaries, int bySiblings) {
        int size = tree.size()[tree.parent()[front]];
        int room = 2 * size + SPARE;
        int share = room;
        if (tree.pivots(front) == 0) {
            share = size / Fronts.WAITING_SHARE;
        } else if (boundaries > 2L * room) {
            share = (int) (2L * size * tree.boundary(front) / boundaries) + 1;
        }
        boolean oneEachFits = tree.children().size(tree.parent()[front]) <= room;
        return new Delays(share, oneEachFits ? room : room / (tree.branches() + 1) - bySiblings);
    }
}
