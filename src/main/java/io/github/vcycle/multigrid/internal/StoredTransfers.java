package io.github.vcycle.multigrid.internal;

import io.github.vcycle.coarsening.Transfer;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.Precision;
import io.github.vcycle.sparse.block.BlockMatrix;
import io.github.vcycle.sparse.block.PackedBlocks;
import io.github.vcycle.sparse.packed.PackedMatrix;
import io.github.vcycle.sparse.packed.PiecewiseConstant;
import io.github.vcycle.sparse.packed.Product;

/** The forms in which a cycle holds R and P. */
final class StoredTransfers {
    private StoredTransfers() {}

    /** P and its transpose in blocks, laid out for the cycle. */
    record InBlocks(PackedBlocks r, PackedBlocks p, long bytes) implements Transfer.Operators {
        static InBlocks of(BlockMatrix blocks, Precision precision) {
            PackedBlocks r = PackedBlocks.transposeOf(blocks, precision);
            PackedBlocks p = PackedBlocks.of(blocks, precision);
            return new InBlocks(r, p, r.bytes() + p.bytes() + blocks.bytes());
        }

        @Override
        public void restrict(double[] fine, double[] coarse) {
            r.apply(fine, coarse);
        }

        @Override
        public void addInterpolated(double[] coarse, double[] fine) {
            p.add(coarse, fine);
        }
    }

    /** A piecewise constant P and its transpose. */
    record InAggregates(PiecewiseConstant p) implements Transfer.Operators {
        @Override
        public void restrict(double[] fine, double[] coarse) {
            p.restrict(fine, coarse);
        }

        @Override
        public void addInterpolated(double[] coarse, double[] fine) {
            p.addInterpolated(coarse, fine);
        }
    }

    /** Stored R and P, laid out for the cycle. */
    record Packed(Product r, Product p) implements Transfer.Operators {
        Packed(CsrMatrix r, CsrMatrix p, Precision precision) {
            this(new PackedMatrix(r, precision), new PackedMatrix(p, precision));
        }

        @Override
        public void restrict(double[] fine, double[] coarse) {
            r.apply(fine, coarse);
        }

        @Override
        public void addInterpolated(double[] coarse, double[] fine) {
            p.add(1, coarse, fine);
        }
    }
}
