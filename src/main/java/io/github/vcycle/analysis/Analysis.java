package io.github.vcycle.analysis;

import io.github.vcycle.coarsening.aggregation.Aggregation;
import io.github.vcycle.coarsening.classical.Classical;
import io.github.vcycle.coarsening.internal.Unknowns;
import io.github.vcycle.sparse.CsrMatrix;
import io.github.vcycle.sparse.internal.Halo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Everything that is decided before the hierarchy is built.
 *
 * @param framed the matrix that the hierarchy is built on
 */
public record Analysis(Survey survey, Frame frame, CsrMatrix framed, Traits traits, Policy policy) {
    public static Analysis of(Survey survey, Request request) {
        CsrMatrix a = survey.matrix();
        RowSample sample = new RowSample(a);
        int blockSize = blockSize(request, sample);
        Unknowns.requireWholeNodes(a, blockSize);
        Frame frame = Frame.IDENTITY;
        if (takesConstantsAsSmooth(request)) {
            frame = Renumbering.ifScattered(Rescaling.of(survey, sample, blockSize == 1), a, sample, blockSize);
        }
        CsrMatrix framed = frame.transform(a);
        Traits traits = Traits.of(survey, frame.isIdentity() ? sample : new RowSample(framed), blockSize);
        return new Analysis(survey, frame, framed, traits, new Policy(request, traits));
    }

    private static int blockSize(Request request, RowSample sample) {
        int own = request.coarsening instanceof Classical classical
                ? classical.blockSize()
                : request.coarsening instanceof Aggregation aggregation ? aggregation.blockSize() : 1;
        return own > 1 ? own : request.blockSize != null ? request.blockSize : sample.blockSize();
    }

    /** A grid, a mesh or a near-null space is tied to the user's unknowns, which must then stay as they are. */
    private static boolean takesConstantsAsSmooth(Request request) {
        return request.maxLevels > 1
                && request.nearNullSpace == null
                && (request.coarsening == null
                        || request.coarsening instanceof Classical
                        || (request.coarsening instanceof Aggregation aggregation
                                && aggregation.nearNullVectors().length == 0));
    }

    /** The vectors that the matrix might annihilate, as functions of the column of {@code m}, which is A or Aᵀ. */
    public List<IntToDoubleFunction> nullCandidates(CsrMatrix m, boolean transposed) {
        Halo halo = m.halo();
        List<IntToDoubleFunction> candidates = new ArrayList<>();
        int size = traits.blockSize();
        candidates.add(j -> 1);
        for (int kind = 0; kind < size && size > 1; kind++) {
            int shifted = kind;
            candidates.add(j -> halo.globalIndex(j) % size == shifted ? 1 : 0);
        }
        List<double[]> vectors = new ArrayList<>();
        Optional.ofNullable(transposed ? frame.left() : frame.right()).ifPresent(vectors::add);
        if (policy.plan().recipe().coarsening() instanceof Aggregation aggregation) {
            vectors.addAll(Arrays.asList(aggregation.nearNullVectors()));
        }
        for (double[] vector : vectors) {
            double[] whole = halo.extend(vector);
            candidates.add(j -> whole[j]);
        }
        return candidates;
    }

    /** What was chosen and why, a line each. */
    public List<String> explanation() {
        return Stream.concat(frame.notes().stream().map(note -> "set-up: " + note), policy.explanation().stream())
                .toList();
    }
}
