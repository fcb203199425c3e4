/** The one driver: it chooses by measurement, runs solves, falls back, and takes new values. Not part of the API. */
@NullMarked
package io.github.vcycle.solving;

import org.jspecify.annotations.NullMarked;
