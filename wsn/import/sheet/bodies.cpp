#include "wsn/import/sheet/bodies.h"

#include "wsn/import/drawing/tuning.h"
#include "wsn/import/sheet/tuning.h"

namespace picket::wsn::sheet {
namespace {

using drawn::Stroke;
using drawn::Strokes;

constexpr double seam = 0.004;       // Half the crack that rounding leaves between the triangles of one fill.
constexpr double contrast = 0.15;    // In lightness. Paint that differs by less is part of the same wall.
constexpr double patternReach = 1.2; // Four treads of a stair. More lines than a window has lie within it.

/// Of one style. Joining them takes about two seconds, and walls are among the longest.
constexpr std::size_t mostPatches = 5000;

/// Doorways are often cut by painting over a wall, and rooms by painting over the whole building.
class Overpaint {
public:
    explicit Overpaint(const std::vector<Mark>& marks) : m_marks(marks) {
        for (std::size_t i = 0; i < marks.size(); ++i) {
            const Mark& mark = marks[i];
            const bool hides = mark.paint == Mark::Paint::Fill ||
                               (mark.paint == Mark::Paint::Line && mark.pen >= thinnestBody);
            if (const Box box = boxAround(mark);
                hides && !mark.translucent && lightnessOf(mark) > contrast && spanOf(box) > 2 * shortestPier)
                m_covers.push_back({i, box});
        }
    }

    [[nodiscard]] Region shownOf(std::size_t index) {
        const Mark& mark = m_marks[index];
        const Box box = boxAround(mark);
        std::vector<Region> over;
        for (auto cover = std::ranges::upper_bound(m_covers, index, {}, &Cover::mark);
             cover != m_covers.end(); ++cover) {
            if (!cover->box.overlaps(box) || lightnessOf(m_marks[cover->mark]) < lightnessOf(mark) + contrast)
                continue;
            if (!cover->paint)
                cover->paint = paintOf(m_marks[cover->mark]);
            over.push_back(*cover->paint);
        }
        return over.empty() ? paintOf(mark) : paintOf(mark).without(Region::unionOf(over));
    }

private:
    struct Cover {
        std::size_t mark;
        Box box;
        std::optional<Region> paint{};
    };
    const std::vector<Mark>& m_marks;
    std::vector<Cover> m_covers;
};

/// The rectangle between a stretch of a line and its parallel.
struct Gap {
    const Stroke* line;
    Point low, high;
};

/// Whether a far longer line makes a wall with one side of the gap, which is then a shelf against that wall.
bool leansOnWall(const Box& gap, const Box& third) {
    const double width = std::abs(gap.high.y);
    const double beyond = std::abs(third.middle().y - gap.high.y / 2) - width / 2;
    return beyond >= thinnestBody && beyond <= widestOutlined && width + beyond > widestOutlined &&
           third.low.x < gap.high.x && third.high.x > gap.low.x &&
           third.high.x - third.low.x > 2 * (gap.high.x - gap.low.x);
}

/// The stretches of `own` that have a parallel line on that side, as far off as a wall is thick.
void addGapsBeside(const Stroke& own, const Strokes& lines, const drawn::StrokeIndex& index, double thinnest,
                   std::vector<Gap>& gaps) {
    std::vector<Box> beside;
    std::vector<Box> parallels;
    std::vector<long> offsets{0};
    for (const int other : index.near(own.from, own.to, patternReach)) {
        const Box seen = Box::of({own.local(lines[other].from), own.local(lines[other].to)});
        const double from = std::max(0.0, seen.low.x);
        const double to = std::min(own.length(), seen.high.x);
        const double offset = seen.middle().y;
        if (to - from < thinnest || !own.isParallelTo(lines[other]) || std::abs(offset) > patternReach)
            continue;
        parallels.push_back(seen);
        if (to - from > own.length() / 2)
            offsets.push_back(std::lround(offset / drawn::touching));
        if (std::abs(offset) >= thinnest && std::abs(offset) <= widestOutlined + drawn::touching &&
            to - from >= std::abs(offset))
            beside.push_back({{from, 0}, {to, offset}});
    }
    // Stairs, tiles and hatching are four or more lines at even steps.
    std::ranges::sort(offsets);
    offsets.erase(std::unique(offsets.begin(), offsets.end()), offsets.end());
    for (std::size_t i = 3; i < offsets.size(); ++i) {
        const auto [least, most] = std::minmax(
            {offsets[i] - offsets[i - 1], offsets[i - 1] - offsets[i - 2], offsets[i - 2] - offsets[i - 3]});
        if (offsets[i - 3] <= 0 && offsets[i] >= 0 && 10 * (most - least) <= most)
            return;
    }
    for (const Box& gap : beside) {
        if (std::ranges::any_of(parallels, [&gap](const Box& third) { return leansOnWall(gap, third); }))
            continue;
        // At a corner or a junction one face runs on, and the wall with it.
        const double from = gap.low.x <= widestOutlined ? 0 : gap.low.x;
        const double to = own.length() - gap.high.x <= widestOutlined ? own.length() : gap.high.x;
        gaps.push_back({&own, {from, 0}, {to, gap.high.y}});
    }
}

std::vector<Region> gapsBetween(const Strokes& lines, double thinnest) {
    const drawn::StrokeIndex index(lines);
    std::vector<Gap> gaps;
    for (const Stroke& line : lines)
        addGapsBeside(line, lines, index, thinnest, gaps);
    std::ranges::stable_sort(gaps, std::greater(), [](const Gap& gap) { return gap.high.x - gap.low.x; });
    gaps.resize(std::min(gaps.size(), mostPatches));
    std::vector<Region> strips;
    strips.reserve(gaps.size());
    for (const Gap& gap : gaps)
        strips.push_back(stripAlong(*gap.line, gap.low, gap.high));
    return strips;
}

std::vector<Region> patchesOf(const std::vector<std::size_t>& members, const std::vector<Mark>& marks,
                              Overpaint& overpaint) {
    std::vector<std::pair<double, std::size_t>> bySpan;
    for (const std::size_t member : members)
        if (const double span = spanOf(boxAround(marks[member])); span >= shortestPier / 2)
            bySpan.emplace_back(span, member);
    std::ranges::sort(bySpan, std::greater());
    bySpan.resize(std::min(bySpan.size(), mostPatches));
    std::vector<Region> patches;
    patches.reserve(bySpan.size());
    for (const auto& [span, member] : bySpan)
        patches.push_back(overpaint.shownOf(member));
    return patches;
}

/// Icons and letters are mostly curves.
bool isCurvy(const Region& region) {
    double straight = 0;
    for (const Stroke& side : strokesOf(region))
        straight += side.length() >= shortestPier / 2 ? side.length() : 0;
    return straight < 0.7 * region.perimeter();
}

std::vector<Body> bodiesIn(const std::vector<Region>& paint, double thinnest) {
    std::vector<Body> bodies;
    // The second and third steps rub out hairlines that are joined to a wall.
    const Region whole =
        Region::unionOf(paint).mitred(seam).mitred(-seam - thinnest / 2).mitred(thinnest / 2);
    for (const Region& part : whole.parts()) {
        // The sides of the rectangle that has this area and this perimeter.
        const double half = part.perimeter() / 4;
        const double length = half + std::sqrt(std::max(0.0, half * half - part.area()));
        const Body body{part, part.bounds(), length, part.area() / length};
        const double span = spanOf(body.box);
        if (span >= shortestPier && body.width <= widestBody && (span > 2 * widestDoor || !isCurvy(part)))
            bodies.push_back(body);
    }
    return bodies;
}

} // namespace

std::vector<const Body*> chainedTo(const Region& start, const std::vector<const Body*>& bodies,
                                   double reach) {
    Strokes sides;
    std::vector<std::size_t> owners;
    for (std::size_t i = 0; i < bodies.size(); ++i) {
        std::ranges::copy(strokesOf(bodies[i]->region), std::back_inserter(sides));
        owners.resize(sides.size(), i);
    }
    const drawn::StrokeIndex index(sides);
    std::vector<bool> seen(bodies.size());
    std::vector<const Body*> reached;
    for (Strokes front = strokesOf(start); !front.empty();) {
        const Segment from{front.back().from, front.back().to};
        front.pop_back();
        for (const int side : index.near(from.from, from.to, reach)) {
            const Segment to{sides[side].from, sides[side].to};
            if (seen[owners[side]] ||
                (!from.crosses(to) && std::min({from.distanceTo(to.from), from.distanceTo(to.to),
                                                to.distanceTo(from.from), to.distanceTo(from.to)}) > reach))
                continue;
            seen[owners[side]] = true;
            reached.push_back(bodies[owners[side]]);
            std::ranges::copy(strokesOf(reached.back()->region), std::back_inserter(front));
        }
    }
    return reached;
}

std::vector<double> areasWithin(const std::vector<Body>& bodies, const Region& region) {
    std::vector<Region> all;
    all.reserve(bodies.size());
    for (const Body& body : bodies)
        all.push_back(body.region);
    std::vector<double> areas(bodies.size());
    for (const Region& part :
         Region::unionOf(all).within(region).parts()) { // One cut is far quicker than many.
        const Point inner = part.innerPoint();
        const auto owner = std::ranges::find_if(
            bodies, [inner](const Body& body) { return body.box.holds(inner) && body.region.holds(inner); });
        if (owner != bodies.end())
            areas[owner - bodies.begin()] += part.area();
    }
    return areas;
}

double Family::length() const {
    double sum = 0;
    for (const Body& body : bodies)
        sum += body.length;
    return sum;
}

std::vector<Family> familiesOf(const std::vector<Mark>& marks, const Box& page, double thinnest) {
    std::map<std::string, std::vector<std::size_t>> styles;
    for (std::size_t i = 0; i < marks.size(); ++i)
        if (marks[i].paint != Mark::Paint::Dashes && lightnessOf(marks[i]) < paperLightness)
            styles[styleOf(marks[i])].push_back(i);
    Overpaint overpaint(marks);
    std::vector<Family> families;
    for (const auto& [style, members] : styles) {
        const Mark& first = marks[members[0]];
        Family family{style,
                      first.isArea() || (first.pen >= std::max(thinnest, hairline * spanOf(page)) &&
                                         first.pen <= widestBody),
                      lightnessOf(first), first.pen};
        if (!family.isSolid)
            for (const std::size_t member : members)
                std::ranges::copy_if(strokesOf(marks[member]), std::back_inserter(family.lines),
                                     [](const Stroke& line) { return line.length() >= shortestPier / 2; });
        family.bodies = bodiesIn(family.isSolid ? patchesOf(members, marks, overpaint)
                                                : gapsBetween(family.lines, thinnest),
                                 thinnest);
        families.push_back(std::move(family));
    }
    return families;
}

} // namespace picket::wsn::sheet
