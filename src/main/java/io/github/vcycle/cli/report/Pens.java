package io.github.vcycle.cli.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives each method its own colour, the same in every plot, and its variants different dashes. */
public final class Pens {
    // Okabe and Ito's colours, which the colour-blind can tell apart, and two greys.
    static final int BLUE = 0x0072b2;
    static final int VERMILION = 0xd55e00;
    static final int GREEN = 0x009e73;
    static final int ORANGE = 0xe69f00;
    static final int PINK = 0xcc79a7;
    static final int SKY = 0x56b4e9;
    static final int GREY = 0xa6adb5;
    static final int INK = 0x30363d;

    private static final List<List<Integer>> DASHES =
            List.of(List.of(), List.of(7, 4), List.of(2, 3), List.of(9, 3, 2, 3));

    private final Map<String, Integer> variants = new HashMap<>();

    public Plot.Pen next(String method) {
        int variant = variants.merge(method, 1, Integer::sum) - 1;
        return new Plot.Pen(colour(method), DASHES.get(variant % DASHES.size()));
    }

    private static int colour(String method) {
        return switch (method) {
            case "geometric" -> BLUE;
            case "classical" -> VERMILION;
            case "aggregation" -> GREEN;
            case "jacobi" -> GREY;
            case "gauss-seidel" -> INK;
            case "sor" -> ORANGE;
            case "ssor" -> PINK;
            default -> SKY;
        };
    }
}
