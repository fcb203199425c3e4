package io.github.vcycle.examples;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** What an example has printed. */
record Output(String text) {
    interface Program {
        void run(String[] args) throws Exception;
    }

    static Output of(Program program) throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        System.setOut(new PrintStream(bytes, true, UTF_8));
        try {
            program.run(new String[0]);
        } finally {
            System.setOut(original);
        }
        return new Output(bytes.toString(UTF_8));
    }

    double figure(String label) {
        return text.lines()
                .filter(line -> line.startsWith(label + ": "))
                .mapToDouble(line -> Double.parseDouble(line.substring(label.length() + 2)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no '" + label + "' in\n" + text));
    }
}
