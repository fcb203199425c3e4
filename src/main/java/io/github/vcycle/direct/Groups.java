package io.github.vcycle.direct;

/** Items sorted into groups: group g is {@code member[start[g]]} up to {@code member[start[g + 1]]}, increasing. */
record Groups(int[] start, int[] member) {
    /** An item whose group is negative is left out. */
    static Groups of(int[] groupOf, int count) {
        int[] start = new int[count + 1];
        for (int group : groupOf) {
            if (group >= 0) {
                start[group + 1]++;
            }
        }
        for (int group = 0; group < count; group++) {
            start[group + 1] += start[group];
        }
        int[] next = start.clone();
        int[] member = new int[start[count]];
        for (int item = 0; item < groupOf.length; item++) {
            if (groupOf[item] >= 0) {
                member[next[groupOf[item]]++] = item;
            }
        }
        return new Groups(start, member);
    }

    int start(int group) {
        return start[group];
    }

    int end(int group) {
        return start[group + 1];
    }

    int size(int group) {
        return end(group) - start(group);
    }

    int member(int k) {
        return member[k];
    }

    /** The members of all groups, with the groups in the given order. */
    int[] expand(int[] order) {
        int[] items = new int[member.length];
        int count = 0;
        for (int group : order) {
            for (int k = start(group); k < end(group); k++) {
                items[count++] = member[k];
            }
        }
        return items;
    }
}
