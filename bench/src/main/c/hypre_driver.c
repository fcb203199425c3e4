/* Times hypre's BoomerAMG under CG or GMRES(30) on a file written by Equations.java, and prints lines for Run.java.
 *
 *   hypre_driver FILE default   hypre's defaults, once
 *   hypre_driver FILE tuned     four settings, then the fastest again
 */
#include <malloc.h>
#include <math.h>
#include <mpi.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "HYPRE.h"
#include "HYPRE_krylov.h"
#include "HYPRE_parcsr_ls.h"

_Static_assert(sizeof(HYPRE_BigInt) == sizeof(int), "needs a hypre built with 32-bit indices");

static const double TOLERANCE = 1e-8;
enum { MAX_ITERATIONS = 500, RESTART = 30 };

typedef struct {
    const char *name;
    bool high_threshold, aggressive;
} Setting;

static const Setting SETTINGS[] = {
    {"default", false, false},
    {"theta=0.5", true, false},
    {"aggressive", false, true},
    {"aggressive,theta=0.5", true, true},
};

typedef struct {
    HYPRE_ParCSRMatrix a;
    HYPRE_ParVector b, x, r;
    bool symmetric;
    int block_size;
} Equations;

static void fail(const char *message) {
    fprintf(stderr, "hypre_driver: %s\n", message);
    MPI_Abort(MPI_COMM_WORLD, 2);
}

static void *read_array(FILE *file, long offset, size_t size, size_t count) {
    void *array = calloc(count + 1, size);
    if (!array || fseek(file, offset, SEEK_SET) || fread(array, size, count, file) != count) {
        fail("cannot read the equations");
    }
    return array;
}

static HYPRE_ParVector vector(int first, int count, const int *rows, const double *values) {
    HYPRE_IJVector builder;
    void *object;
    HYPRE_IJVectorCreate(MPI_COMM_WORLD, first, first + count - 1, &builder);
    HYPRE_IJVectorSetObjectType(builder, HYPRE_PARCSR);
    HYPRE_IJVectorInitialize(builder);
    HYPRE_IJVectorSetValues(builder, count, rows, values);
    HYPRE_IJVectorAssemble(builder);
    HYPRE_IJVectorGetObject(builder, &object);
    return object;
}

/* Each rank reads an equal share of whole nodes. */
static Equations read_equations(const char *path, int rank, int ranks) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail("cannot open the equations");
    }
    int *header = read_array(file, 0, sizeof(int), 4);
    long n = header[0], nonzeros = header[1], block = header[3];
    long starts_at = 16, columns_at = starts_at + 4 * (n + 1), values_at = columns_at + 4 * nonzeros;
    int first = (int) (n / block * rank / ranks * block);
    int count = (int) (n / block * (rank + 1) / ranks * block) - first;

    int *start = read_array(file, starts_at + 4L * first, sizeof(int), count + 1);
    int *column = read_array(file, columns_at + 4L * start[0], sizeof(int), start[count] - start[0]);
    double *value = read_array(file, values_at + 8L * start[0], sizeof(double), start[count] - start[0]);
    double *b = read_array(file, values_at + 8 * (nonzeros + first), sizeof(double), count);
    fclose(file);
    int *rows = calloc(count + 1, sizeof(int)), *lengths = calloc(count + 1, sizeof(int));
    for (int i = 0; i < count; i++) {
        rows[i] = first + i;
        lengths[i] = start[i + 1] - start[i];
    }

    HYPRE_IJMatrix builder;
    void *a;
    HYPRE_IJMatrixCreate(MPI_COMM_WORLD, first, first + count - 1, first, first + count - 1, &builder);
    HYPRE_IJMatrixSetObjectType(builder, HYPRE_PARCSR);
    HYPRE_IJMatrixSetRowSizes(builder, lengths);
    HYPRE_IJMatrixInitialize(builder);
    HYPRE_IJMatrixSetValues(builder, count, lengths, rows, column, value);
    HYPRE_IJMatrixAssemble(builder);
    HYPRE_IJMatrixGetObject(builder, &a);
    Equations e = {a, vector(first, count, rows, b), vector(first, count, rows, b), vector(first, count, rows, b),
                   header[2], (int) block};
    void *scratch[] = {header, start, column, value, b, rows, lengths};
    for (size_t k = 0; k < sizeof scratch / sizeof *scratch; k++) {
        free(scratch[k]);
    }
    return e;
}

static double now(void) {
    MPI_Barrier(MPI_COMM_WORLD);
    return MPI_Wtime();
}

/* The heap in use on all ranks together. */
static long live_bytes(void) {
    struct mallinfo2 heap = mallinfo2();
    long bytes = (long) (heap.uordblks + heap.hblkhd);
    MPI_Allreduce(MPI_IN_PLACE, &bytes, 1, MPI_LONG, MPI_SUM, MPI_COMM_WORLD);
    return bytes;
}

/* From x itself; 1e300 stands for anything that is not finite. */
static double relative_residual(const Equations *e) {
    double rr, bb;
    HYPRE_ParVectorCopy(e->b, e->r);
    HYPRE_ParCSRMatrixMatvec(-1, e->a, e->x, 1, e->r);
    HYPRE_ParVectorInnerProd(e->r, e->r, &rr);
    HYPRE_ParVectorInnerProd(e->b, e->b, &bb);
    return rr == 0 ? 0 : isfinite(rr / bb) ? sqrt(rr / bb) : 1e300;
}

static HYPRE_Solver one_cycle(const Setting *setting, int block_size) {
    HYPRE_Solver amg;
    HYPRE_BoomerAMGCreate(&amg);
    HYPRE_BoomerAMGSetMaxIter(amg, 1);
    HYPRE_BoomerAMGSetTol(amg, 0);
    HYPRE_BoomerAMGSetNumFunctions(amg, block_size);
    HYPRE_BoomerAMGSetAggNumLevels(amg, setting->aggressive ? 1 : 0);
    if (setting->high_threshold) {
        HYPRE_BoomerAMGSetStrongThreshold(amg, 0.5);
    }
    return amg;
}

static HYPRE_Solver krylov_method(bool cg, HYPRE_Solver amg) {
    HYPRE_Solver krylov;
    if (cg) {
        HYPRE_ParCSRPCGCreate(MPI_COMM_WORLD, &krylov);
        HYPRE_ParCSRPCGSetTwoNorm(krylov, 1);
        HYPRE_ParCSRPCGSetTol(krylov, TOLERANCE);
        HYPRE_ParCSRPCGSetMaxIter(krylov, MAX_ITERATIONS);
        HYPRE_ParCSRPCGSetPrecond(krylov, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);
    } else {
        HYPRE_ParCSRGMRESCreate(MPI_COMM_WORLD, &krylov);
        HYPRE_ParCSRGMRESSetKDim(krylov, RESTART);
        HYPRE_ParCSRGMRESSetTol(krylov, TOLERANCE);
        HYPRE_ParCSRGMRESSetMaxIter(krylov, MAX_ITERATIONS);
        HYPRE_ParCSRGMRESSetPrecond(krylov, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup, amg);
    }
    return krylov;
}

/* Prints one run and returns its seconds, the same on every rank, or infinity if it did not converge. */
static double run(const Equations *e, const Setting *setting, int rank, long baseline) {
    bool cg = e->symmetric;
    HYPRE_Solver amg = one_cycle(setting, e->block_size), krylov = krylov_method(cg, amg);
    HYPRE_ParVectorSetConstantValues(e->x, 0);

    double start = now();
    (cg ? HYPRE_ParCSRPCGSetup : HYPRE_ParCSRGMRESSetup)(krylov, e->a, e->b, e->x);
    double built = now();
    (cg ? HYPRE_ParCSRPCGSolve : HYPRE_ParCSRGMRESSolve)(krylov, e->a, e->b, e->x);
    double solved = now();

    HYPRE_Int iterations;
    (cg ? HYPRE_ParCSRPCGGetNumIterations : HYPRE_ParCSRGMRESGetNumIterations)(krylov, &iterations);
    long bytes = live_bytes() - baseline;
    double residual = relative_residual(e);
    if (rank == 0) {
        printf("run %s %.6f %.6f %d %.3e %ld\n", setting->name, built - start, solved - built, iterations, residual, bytes);
        fflush(stdout);
    }
    (cg ? HYPRE_ParCSRPCGDestroy : HYPRE_ParCSRGMRESDestroy)(krylov);
    HYPRE_BoomerAMGDestroy(amg);
    HYPRE_ClearAllErrors();

    double seconds = residual <= 2 * TOLERANCE ? solved - start : INFINITY;
    MPI_Bcast(&seconds, 1, MPI_DOUBLE, 0, MPI_COMM_WORLD);
    return seconds;
}

int main(int argc, char **argv) {
    int rank, ranks;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    if (argc != 3) {
        fail("usage: hypre_driver FILE default|tuned");
    }
    HYPRE_Init();
    long baseline = live_bytes();
    Equations e = read_equations(argv[1], rank, ranks);

    const Setting *best = &SETTINGS[0];
    if (strcmp(argv[2], "tuned") == 0) {
        double fastest = INFINITY;
        for (size_t k = 0; k < sizeof SETTINGS / sizeof *SETTINGS; k++) {
            double seconds = run(&e, &SETTINGS[k], rank, baseline);
            if (seconds < fastest) {
                fastest = seconds;
                best = &SETTINGS[k];
            }
        }
    }
    run(&e, best, rank, baseline);

    HYPRE_Finalize();
    MPI_Finalize();
    return 0;
}
