package io.github.vcycle.distributed.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Where to look for MPI's library.
 *
 * @param ancestors the programs that started this process, the nearest first
 */
record MpiLibraries(Map<String, String> environment, List<File> ancestors) {
    private static final Pattern LAUNCHER = Pattern.compile("(mpirun|mpiexec|hydra_|orte|prte).*");

    /** Cray names its library after the compiler, and often after the compiler's version. */
    private static final Pattern CRAY = Pattern.compile("libmpi_(cray|gnu|intel|nvidia|amd|aocc)(_\\d+)?\\.so\\.12");

    static MpiLibraries ofThisProcess() {
        return new MpiLibraries(
                System.getenv(),
                Stream.iterate(
                                ProcessHandle.current().parent(),
                                Optional::isPresent,
                                p -> p.flatMap(ProcessHandle::parent))
                        .flatMap(process -> process.flatMap(p -> p.info().command()).stream())
                        .map(File::new)
                        .toList());
    }

    /** Files that exist and names for the loader to find, in the order in which to try them. */
    List<String> candidates() {
        MpiLauncher launcher = new MpiLauncher(environment);
        if (launcher.library().isPresent()) {
            String named = launcher.library().orElseThrow();
            return named.contains("/") ? List.of(new File(named).getAbsolutePath()) : search(List.of(named), false);
        }
        return launcher.abis().stream()
                .flatMap(abi -> search(abi.libraries, abi == Abi.MPICH).stream())
                .toList();
    }

    /** The launcher's own library comes before the system's, which may be of a version that cannot talk to it. */
    private List<String> search(List<String> names, boolean cray) {
        Stream<File> besideLauncher = ancestors.stream()
                .filter(program -> LAUNCHER.matcher(program.getName()).matches())
                .flatMap(program -> Stream.ofNullable(program.getParentFile()))
                .flatMap(bin -> Stream.of("lib", "lib64").map(lib -> new File(bin.getParentFile(), lib)));
        Predicate<String> wanted =
                name -> names.contains(name) || (cray && CRAY.matcher(name).matches());
        List<String> found = new ArrayList<>();
        Stream.of(folders("LD_LIBRARY_PATH", ""), besideLauncher, folders("CRAY_MPICH_DIR", "lib"))
                .flatMap(folders -> folders)
                .forEach(folder -> found.addAll(files(folder, wanted)));
        found.addAll(names);
        folders("CONDA_PREFIX", "lib").forEach(folder -> found.addAll(files(folder, wanted)));
        return found.stream().distinct().toList();
    }

    private Stream<File> folders(String variable, String child) {
        return Arrays.stream(environment.getOrDefault(variable, "").split(":", -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, child));
    }

    private static List<String> files(File folder, Predicate<String> wanted) {
        return Stream.ofNullable(folder.list())
                .flatMap(Arrays::stream)
                .filter(wanted)
                .sorted()
                .map(name -> new File(folder, name).getAbsolutePath())
                .toList();
    }
}
