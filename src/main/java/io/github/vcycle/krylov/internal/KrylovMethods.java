package io.github.vcycle.krylov.internal;

/** Makes each {@link KrylovMethod}, given the name of its constant in the public enum, which is built on these. */
public final class KrylovMethods {
    private KrylovMethods() {}

    /**
     * A CG whose preconditioner is not symmetric is run in its flexible form.
     *
     * @param restart the restart length, unless the options of the solve have one
     */
    public static KrylovMethod named(String name, boolean symmetricPreconditioner, int restart) {
        return switch (name) {
            case "CG" -> new ConjugateGradients(!symmetricPreconditioner);
            case "GMRES" -> new Gmres(restart, false);
            case "FGMRES" -> new Gmres(restart, true);
            case "MINRES" -> new Minres();
            case "BICGSTAB" -> new BiCgStab();
            case "NONE" -> new KrylovMethod.Stationary();
            default -> throw new IllegalArgumentException("there is no Krylov method " + name);
        };
    }
}
