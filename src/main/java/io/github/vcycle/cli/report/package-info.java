/** Self-contained HTML pages with plots. Only {@code Charts} and its axis touch AWT and the chart library. */
@NullMarked
package io.github.vcycle.cli.report;

import org.jspecify.annotations.NullMarked;
