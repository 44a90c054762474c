#include "wsn/import/drawing/stroke.h"

#include "wsn/import/drawing/tuning.h"

namespace picket::wsn::drawn {
namespace {

template <class Value>
void sortUniquely(std::vector<Value>& values) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

} // namespace

Point Stroke::local(Point point) const {
    const Point way{(to.x - from.x) / length(), (to.y - from.y) / length()};
    const Point off{point.x - from.x, point.y - from.y};
    return {off.x * way.x + off.y * way.y, off.y * way.x - off.x * way.y};
}

Point Stroke::at(double along, double left) const {
    const Point way{(to.x - from.x) / length(), (to.y - from.y) / length()};
    return {from.x + along * way.x - left * way.y, from.y + along * way.y + left * way.x};
}

bool Stroke::isParallelTo(const Stroke& other) const {
    return std::abs(local(other.to).y - local(other.from).y) <= parallelSine * other.length();
}

StrokeIndex::StrokeIndex(const Strokes& strokes) {
    constexpr double bucketsPerStroke = 8; // On average, so that long lines cannot fill the memory.
    double total = 0;
    for (const Stroke& stroke : strokes)
        total += stroke.length();
    m_side = std::max(2 * thickestWall, total / (bucketsPerStroke * static_cast<double>(strokes.size() + 1)));
    for (int i = 0; i < std::ssize(strokes); ++i)
        for (const Bucket& bucket : bucketsAlong(strokes[i].from, strokes[i].to, 0))
            m_buckets[bucket].push_back(i);
}

std::vector<StrokeIndex::Bucket> StrokeIndex::bucketsAlong(Point a, Point b, double reach) const {
    const auto index = [this](double metres) { return std::llround(metres / m_side); };
    const std::int64_t steps = index(distance(a, b)) + 1;
    const auto after = [&](std::int64_t step) {
        const double share = static_cast<double>(step) / static_cast<double>(steps);
        return Box::around({std::lerp(a.x, b.x, share), std::lerp(a.y, b.y, share)}, reach);
    };
    std::vector<Bucket> buckets;
    for (std::int64_t step = 0; step < steps; ++step) {
        const Box box = after(step).joined(after(step + 1));
        for (std::int64_t x = index(box.low.x); x <= index(box.high.x); ++x)
            for (std::int64_t y = index(box.low.y); y <= index(box.high.y); ++y)
                buckets.emplace_back(x, y);
    }
    sortUniquely(buckets);
    return buckets;
}

std::vector<int> StrokeIndex::near(Point a, Point b, double reach) const {
    std::vector<int> found;
    for (const Bucket& bucket : bucketsAlong(a, b, reach))
        if (const auto entry = m_buckets.find(bucket); entry != m_buckets.end())
            found.insert(found.end(), entry->second.begin(), entry->second.end());
    sortUniquely(found);
    return found;
}

} // namespace picket::wsn::drawn
