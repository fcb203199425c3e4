package io.github.vcycle.coarsening;

/** The measures by which a {@link StrengthGraph} tells strong couplings from weak ones. */
public enum Strength {
    /** By size: −aᵢⱼ ≥ θ·maxₖ(−aᵢₖ) (Ruge and Stüben 1987). */
    SIZE,

    /**
     * The same, after the positive couplings have cancelled as much of the smallest others. Ours. Stretched,
     * discontinuous and high-order elements add such couplings in pairs that smooth error does not feel, and what is
     * left is the couplings that the diagonal balances. For an M-matrix it is nearly {@link #SIZE}.
     */
    NET,

    /**
     * By what relaxation spreads (Olson, Schroder and Tuminaro 2010): among the negative couplings, the entries
     * of (I − D⁻¹·A/ρ)² that are at least θ times the largest. It costs about a product A·A.
     */
    EVOLUTION
}
