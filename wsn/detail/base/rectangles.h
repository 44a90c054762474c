#pragma once

#include "wsn/detail/base/box.h"

#include <span>

namespace picket::wsn {

/// Covers the entries of a table that are not 0 with rectangles of one value each, and calls `visit` with
/// each rectangle and its value. The table holds rows of `width`, and is left all 0.
template <class Visit>
void takeRectangles(std::span<double> table, int width, const Visit& visit) {
    const int height = static_cast<int>(table.size()) / width;
    for (int index = 0; index < std::ssize(table); ++index) {
        const double value = table[index];
        if (value == 0)
            continue;
        const int x = index % width;
        const int y = index / width;
        int run = 1;
        while (x + run < width && table[index + run] == value)
            ++run;
        int top = y;
        for (; top < height && std::ranges::count(table.subspan(top * width + x, run), value) == run; ++top)
            std::ranges::fill(table.subspan(top * width + x, run), 0);
        visit(Box{{1.0 * x, 1.0 * y}, {1.0 * (x + run), 1.0 * top}}, value);
    }
}

} // namespace picket::wsn
