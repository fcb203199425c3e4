package io.github.vcycle.analysis;

/**
 * The features of a matrix that the {@link Policy} reads. The shares are of sampled rows, after any rescaling.
 *
 * @param definite whether the matrix is symmetric and its diagonal has one sign, so that it may be definite
 * @param spread the largest diagonal entry over the smallest
 * @param wrongSignShare see {@link RowSample#wrongSignShare}
 * @param jumpShare see {@link RowSample#jumpShare}
 * @param pairedShare see {@link RowSample#pairedShare}
 * @param dominance see {@link RowSample#surplus}
 */
public record Traits(
        boolean symmetric,
        boolean definite,
        double nonzeros,
        double spread,
        int blockSize,
        double ghostShare,
        double wrongSignShare,

        double jumpShare,
        double pairedShare,
        double dominance) {
    static Traits of(Survey survey, RowSample sample, int blockSize) {
        return new Traits(
                survey.symmetric(),
                survey.symmetric() && !survey.mixedSigns(),
                survey.matrix().halo().ranks().sum(survey.matrix().nonzeros()),
                survey.spread(),
                blockSize,
                sample.ghostShare(),
                sample.wrongSignShare(),
                sample.jumpShare(),
                sample.pairedShare(),
                sample.surplus(j -> 1));
    }
}
