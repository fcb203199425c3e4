package io.github.vcycle.bench;

import io.github.vcycle.Amg;
import io.github.vcycle.Solver;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How much of the work lies on the critical path, for more threads than the machine may have. */
@Command(name = "cores", description = "Find the critical path of set-up and solve for several numbers of threads.")
final class Cores implements Callable<Integer> {
    @Option(names = "--problems", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Problem> problems = List.of(Problem.POISSON2D, Problem.POISSON3D);

    @Option(names = "--threads", split = ",", description = "The numbers of threads.")
    List<Integer> threads = List.of(2, 8, 16, 32);

    @Option(names = "--repeat", description = "Each task counts with the fastest of this many runs.")
    int repeat = 5;

    @Override
    public Integer call() {
        List<String> headings = new ArrayList<>(List.of("critical path over the ideal, for threads ="));
        threads.forEach(count -> headings.add(count.toString()));
        Table table = new Table(headings);
        for (Problem problem : problems) {
            System.err.println(problem);
            Equations equations = problem.equations(1);
            Amg.Builder builder = equations.builder();
            Solver solver = builder.solver(equations.a());
            table.add(row(problem + " set-up", () -> builder.solver(equations.a())));
            table.add(row(problem + " solve", () -> solver.solve(equations.b())));
        }
        System.out.print(table);
        return 0;
    }

    private List<String> row(String name, Runnable work) {
        List<String> row = new ArrayList<>(List.of(name));
        for (int count : threads) {
            Trace trace = Trace.of(count, repeat, work);
            row.add(Table.fixed(trace.criticalPath(count) / (trace.work() / count), 2));
        }
        return row;
    }
}
