package io.github.vcycle.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

/** Runs each example and checks the figures that it prints. */
class ExamplesTest {
    @Test
    void solveFile() throws Exception {
        assertThat(Output.of(SolveFile::main).figure("largest residual")).isLessThan(1e-6);
        assertThat(Output.of(QuickStart::main).figure("largest residual")).isLessThan(1e-6);
    }

    /** A cube bends alike in two directions, and Rayleigh's quotient for a shear of its height bounds the first mode. */
    @Test
    void clampedSolid() throws Exception {
        Output output = Output.of(ClampedSolid::main);
        double shear = Math.sqrt(2.1e11 / 2.6 / 7850) / (4 * 0.12);
        assertThat(output.figure("mode 1 in Hz"))
                .isCloseTo(output.figure("mode 2 in Hz"), withinPercentage(1e-4))
                .isBetween(shear / 2, shear);
    }

    @Test
    void fiedlerVector() throws Exception {
        Output output = Output.of(FiedlerVector::main);
        assertThat(output.figure("edges cut")).isEqualTo(3);
        assertThat(output.figure("vertices on one side")).isEqualTo(500);
    }

    @Test
    void elementAssembly() throws Exception {
        assertThat(Output.of(ElementAssembly::main).figure("u(0.5)")).isCloseTo(1.125, withinPercentage(1e-4));
    }

    /** On the lower branch of Bratu's problem, the largest value for λ = 6 is 0.797. */
    @Test
    void newtonSteps() throws Exception {
        Output output = Output.of(NewtonSteps::main);
        assertThat(output.figure("u at the centre")).isCloseTo(0.797, withinPercentage(0.1));
        assertThat(output.text().lines().filter(line -> line.startsWith("Step")))
                .hasSizeLessThan(20);
    }

    @Test
    void cavityFlow() throws Exception {
        Output output = Output.of(CavityFlow::main);
        for (int step = 1; step <= 10; step++) {
            assertThat(output.figure("iterations in step " + step)).isLessThan(40);
        }
    }

    @Test
    void ownBlocks() throws Exception {
        Output output = Output.of(OwnBlocks::main);
        for (int reynolds : new int[] {1, 100, 1000}) {
            assertThat(output.figure("most iterations at Re = " + reynolds)).isLessThan(40);
        }
    }

    @Test
    void elasticBlock() throws Exception {
        Output output = Output.of(ElasticBlock::main);
        assertThat(output.text()).as("no warning").hasLineCount(1);
        assertThat(output.figure("iterations")).isLessThan(20);
    }

    @Test
    void diagnose() throws Exception {
        assertThat(Output.of(Diagnose::main).text()).containsIgnoringCase("inconsistent: ");
    }

    @Test
    void editPlan() throws Exception {
        Output output = Output.of(EditPlan::main);
        assertThat(output.figure("difference")).isZero();
        assertThat(output.text()).contains("smoother: chebyshev");
        assertThat(output.figure("iterations")).isLessThan(20);
    }

    @Test
    void addedMethod() throws Exception {
        Output output = Output.of(AddedMethod::main);
        assertThat(output.text()).contains("method: twice, since the diagonal dominates");
        assertThat(output.figure("iterations")).isLessThan(10);
    }

    @Test
    void preconditionMtj() throws Exception {
        assertThat(Output.of(InsideMtj::main).figure("iterations")).isLessThan(15);
        Output output = Output.of(PreconditionMtj::main);
        assertThat(output.figure("iterations of CG with multigrid"))
                .isLessThanOrEqualTo(output.figure("iterations of multigrid alone"))
                .isLessThan(output.figure("iterations of plain CG") / 10);
    }

    @Test
    void heatSteps() throws Exception {
        Output output = Output.of(HeatSteps::main);
        assertThat(output.figure("temperature at the centre"))
                .isCloseTo(output.figure("predicted"), withinPercentage(1e-4));
    }

    @Test
    void alternatingHeat() throws Exception {
        assertThat(Output.of(AlternatingHeat::main).figure("lag at the centre in degrees"))
                .isCloseTo(90, withinPercentage(1));
    }

    @Test
    void elasticPlate() throws Exception {
        Output output = Output.of(ElasticPlate::main);
        assertThat(output.figure("iterations with coordinates")).isLessThan(output.figure("iterations without"));
    }

    @Test
    void topologyOptimisation() throws Exception {
        Output output = Output.of(TopologyOptimisation::main);
        assertThat(output.figure("last deflection")).isLessThan(output.figure("first deflection") / 4);
        assertThat(output.figure("most iterations")).isLessThan(45);
    }

    @Test
    void algebraicAgainstGeometric() throws Exception {
        Output output = Output.of(AlgebraicAgainstGeometric::main);
        assertThat(output.figure("Poisson, geometric iterations")).isLessThan(15);
        assertThat(output.figure("Poisson, algebraic iterations")).isLessThan(15);
        assertThat(output.figure("anisotropy, algebraic iterations"))
                .isLessThan(output.figure("anisotropy, geometric iterations") / 2);
    }

    @Test
    void coupledSystems() throws Exception {
        Output output = Output.of(CoupledSystems::main);
        assertThat(output.figure("iterations for Stokes flow")).isLessThan(60);
        assertThat(output.figure("multiplier of the mean value")).isCloseTo(0.5, withinPercentage(1e-4));
        assertThat(output.figure("iterations for eddy currents")).isLessThan(25);
    }

    @Test
    void matrixFree() throws Exception {
        assertThat(Output.of(MatrixFree::main).figure("iterations")).isLessThan(30);
    }

    @Test
    void customSmoother() throws Exception {
        assertThat(Output.of(CustomSmoother::main).figure("iterations")).isLessThan(35);
    }

    @Test
    void customCoarsening() throws Exception {
        Output output = Output.of(CustomCoarsening::main);
        assertThat(output.figure("rows of the pairwise second level")).isEqualTo(60 * 60 / 2);
        assertThat(output.figure("rows of the second level of runs")).isEqualTo(3 * 15 * 16 / 4);
        assertThat(output.figure("pairwise iterations")).isLessThan(30);
        assertThat(output.figure("staged iterations")).isLessThan(30);
    }

    @Test
    void tour() throws Exception {
        Output output = Output.of(Tour::main);
        assertThat(output.figure("end of the rod")).isCloseTo(1000, withinPercentage(1e-3));
        assertThat(output.figure("relative residual")).isLessThanOrEqualTo(1e-10);
        assertThat(output.figure("in turn against at once")).isZero();
        assertThat(output.figure("stopped after")).isEqualTo(3);
        assertThat(output.figure("ratio after doubling the values")).isCloseTo(2, withinPercentage(1e-4));
    }

    @Test
    void otherLibraries() throws Exception {
        assertThat(Output.of(OtherLibraries::main).figure("relative residual")).isLessThan(2e-8);
    }
}
