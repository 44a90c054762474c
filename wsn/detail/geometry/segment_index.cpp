#include "wsn/detail/geometry/segment_index.h"

namespace picket::wsn {
namespace {

void keepEachOnce(std::vector<int>& ids) {
    std::ranges::sort(ids);
    ids.erase(std::ranges::unique(ids).begin(), ids.end());
}

} // namespace

SegmentIndex::SegmentIndex(const Box& bounds, double side)
    : m_low(bounds.low), m_perSide(1 / side), m_squares{0, 0, static_cast<int>(inBuckets(bounds.high).x) + 1,
                                                        static_cast<int>(inBuckets(bounds.high).y) + 1} {}

void SegmentIndex::insert(int id, const Segment& line, double margin) {
    m_buckets.resize(m_squares.count());
    forEachSquareAlong(m_squares, {inBuckets(line.from), inBuckets(line.to)}, margin * m_perSide,
                       [&](int column, int row) { m_buckets[m_squares.indexOf(column, row)].push_back(id); });
}

void SegmentIndex::find(const Box& box, std::vector<int>& out) const {
    out.clear();
    if (m_buckets.empty())
        return;
    const Point low = inBuckets(box.low);
    const Point high = inBuckets(box.high);
    const int right = clampedFloor(high.x, m_squares.right - 1);
    const int top = clampedFloor(high.y, m_squares.top - 1);
    for (int row = clampedFloor(low.y, top); row <= top; ++row) {
        for (int column = clampedFloor(low.x, right); column <= right; ++column) {
            const std::vector<int>& bucket = m_buckets[m_squares.indexOf(column, row)];
            out.insert(out.end(), bucket.begin(), bucket.end());
        }
    }
    keepEachOnce(out);
}

void SegmentIndex::findAlong(const Segment& line, double margin, std::vector<int>& out) const {
    out.clear();
    if (m_buckets.empty())
        return;
    forEachSquareAlong(m_squares, {inBuckets(line.from), inBuckets(line.to)}, margin * m_perSide,
                       [&](int column, int row) {
                           const std::vector<int>& bucket = m_buckets[m_squares.indexOf(column, row)];
                           out.insert(out.end(), bucket.begin(), bucket.end());
                       });
    keepEachOnce(out);
}

} // namespace picket::wsn
