package io.github.vcycle.cli.report;

import static io.github.vcycle.cli.report.Table.format;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** A logarithmic axis with ticks at round numbers, labelled in plain text where JFreeChart's own would draw shapes. */
final class DecadeAxis extends LogAxis {
    private static final long serialVersionUID = 1;
    private static final int MOST_TICKS = 8;

    /** The margin is a share of the decades that the data span. */
    DecadeAxis(double from, double to, double margin) {
        double decades = Math.log10(to) - Math.log10(from);
        double room = Math.pow(10, Math.max(margin * decades, (1 - decades) / 2));
        setRange(from / room, Math.min(to * room, Double.MAX_VALUE));
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
        double low = Math.log10(getLowerBound());
        double high = Math.log10(getUpperBound());
        int step = (int) Math.ceil((high - low) / MOST_TICKS);
        TextAnchor anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        List<NumberTick> ticks = new ArrayList<>();
        for (int power = step * (int) Math.floor(low / step); power <= high; power += step) {
            for (int digit : high - low < 2.2 ? List.of(1, 2, 5) : List.of(1)) {
                double value = digit * Math.pow(10, power);
                String label = low < -5 || high > 7
                        ? digit + (power == 0 ? "" : "e" + power)
                        : format("%,." + Math.max(0, -power) + "f", value);
                if (getRange().contains(value)) {
                    ticks.add(new NumberTick(value, label, anchor, anchor, 0));
                }
            }
        }
        return ticks;
    }
}
