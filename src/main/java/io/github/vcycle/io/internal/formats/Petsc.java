package io.github.vcycle.io.internal.formats;

import io.github.vcycle.io.internal.data.ArrayLayout;
import io.github.vcycle.io.internal.data.BinaryInput;
import io.github.vcycle.io.internal.data.Format;
import io.github.vcycle.io.internal.data.NumberType;
import io.github.vcycle.io.internal.data.Variable;
import io.github.vcycle.io.internal.file.Input;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * What PETSc's binary viewer writes: big-endian objects one after another, each led by the number of its class. They
 * have no names, so they are called by kind and position: mat1, vec2, vec3.
 */
final class Petsc implements Format {
    private static final int VEC = 1211214;
    private static final int MAT = 1211216;
    private static final int INDEX_SET = 1211218;

    /** In place of the number of nonzeros, for a matrix that lists every value row by row. */
    private static final int DENSE = -1;

    @Override
    public List<Variable> read(Input input) throws IOException {
        NumberType integer = new NumberType('i', input.peek(4).equals("\0\0\0\0") ? 8 : 4, ByteOrder.BIG_ENDIAN);
        BinaryInput in = new BinaryInput(input);
        PetscScalars scalars = new PetscScalars(in, integer, Petsc::isClass);
        List<Variable> objects = new ArrayList<>();
        while (!in.atEnd()) {
            long at = in.position();
            long kind = in.whole(integer, "the class of an object");
            int number = objects.size() + 1;
            if (kind == MAT) {
                objects.add(matrix("mat" + number, in, integer, scalars));
            } else if (kind == VEC) {
                int rows = in.size(integer, "the length of a vector");
                objects.add(new Variable("vec" + number, new ArrayLayout.Dense(rows, 1, true), scalars.read(rows)));
            } else if (kind == INDEX_SET) {
                in.ints(integer, in.size(integer, "the length of an index set"), "indices");
            } else if (isClass(kind)) {
                throw in.fault(at, "found a PETSc object of class " + kind + ", expected a Mat, Vec or IS");
            } else {
                throw in.fault(
                        at,
                        "found more data, expected a Mat, a Vec or the end: the file is damaged, or its values are not all real doubles or all complex ones");
            }
        }
        scalars.requireDoubles();
        return objects;
    }

    /** Whether the number is in the range of those that lead PETSc's objects. */
    private static boolean isClass(long number) {
        return number >> Byte.SIZE == MAT >> Byte.SIZE;
    }

    private static Variable matrix(String name, BinaryInput in, NumberType integer, PetscScalars scalars)
            throws IOException {
        int rows = in.size(integer, "the number of rows");
        int columns = in.size(integer, "the number of columns");
        long entries = in.whole(integer, "the number of nonzeros");
        if (entries == DENSE) {
            return new Variable(name, new ArrayLayout.Dense(rows, columns, true), scalars.read((long) rows * columns));
        }
        long at = in.position();
        int[] lengths = in.ints(integer, rows, "row lengths");
        int[] start = new int[rows + 1];
        long total = 0;
        for (int i = 0; i < rows; i++) {
            if (lengths[i] < 0) {
                throw in.fault(
                        at + (long) i * integer.size(), "found " + lengths[i] + ", expected the length of a row");
            }
            total += lengths[i];
            start[i + 1] = (int) total;
        }
        if (total != entries) {
            throw in.fault(
                    at,
                    "found row lengths that add up to " + total + ", expected the " + entries
                            + " nonzeros that the header declares");
        }
        int[] index = in.ints(integer, entries, "column indices");
        return new Variable(name, new ArrayLayout.Compressed(rows, columns, true, start, index), scalars.read(entries));
    }

    /** PETSc's own examples save b straight after A. */
    @Override
    public List<String> rightHandSidesOf(String matrix) {
        return matrix.startsWith("mat")
                ? List.of("vec" + (Integer.parseInt(matrix.substring("mat".length())) + 1))
                : List.of();
    }
}
