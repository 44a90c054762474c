#include "wsn/import/sheet/walls.h"

#include "wsn/import/drawing/centre_lines.h"
#include "wsn/import/drawing/joints.h"
#include "wsn/import/sheet/tuning.h"

namespace picket::wsn::sheet {
namespace {

using drawn::Stroke;
using drawn::Strokes;

constexpr double chiefShare =
    0.25; // Of the longest body. The walls of any storey are longer, and letters shorter.

constexpr std::size_t mostSingleLines = 5000; // A pen that draws more is drawing furniture.

double spanOfBodies(const Family& family) {
    if (family.bodies.empty())
        return 0;
    Box box = family.bodies[0].box;
    for (const Body& body : family.bodies)
        box = box.joined(body.box);
    return std::min(spanOf(box), family.length() / 2);
}

double lengthOfLines(const Strokes& lines) {
    double sum = 0;
    for (const Stroke& line : lines)
        sum += line.length();
    return sum;
}

/// Of a pen's lines, those that are the faces of its bodies.
double pairedShare(const Family& family) {
    return family.isSolid ? 1
                          : std::min(1.0, 2 * family.length() / std::max(1.0, lengthOfLines(family.lines)));
}

/// Walls are long, dark and joined up, and filled more surely than outlined.
double weightOf(const Family& family) {
    double joinedUp = 0;
    for (const Body& body : family.bodies)
        joinedUp += body.length * std::min(1.0, spanOf(body.box) / widestDoor);
    return joinedUp * (1 - family.lightness / 2) * (family.isSolid ? 3 : pairedShare(family));
}

/// How many lines run along a gap, within the wall's thickness.
std::size_t panesIn(const Stroke& gap, const Strokes& lines, const drawn::StrokeIndex& index) {
    constexpr double apart = 0.01; // Lines that are nearer are one.
    std::map<long, double> covered;
    for (const int line : index.near(gap.from, gap.to, widestOutlined)) {
        const Box seen = Box::of({gap.local(lines[line].from), gap.local(lines[line].to)});
        if (gap.isParallelTo(lines[line]) && std::abs(seen.middle().y) <= widestOutlined / 2)
            covered[std::lround(seen.middle().y / apart)] +=
                std::max(0.0, std::min(gap.length(), seen.high.x) - std::max(0.0, seen.low.x));
    }
    return std::ranges::count_if(
        covered, [&](const auto& pane) { return pane.second >= glazedShare * gap.length() - masonryFrom; });
}

class WallFinder {
public:
    explicit WallFinder(const std::vector<Family>& families) : m_families(families) {}

    void beginWith(const Family& chief) {
        const Body& main =
            *std::ranges::max_element(chief.bodies, {}, [](const Body& body) { return spanOf(body.box); });
        std::vector<Region> large;
        std::vector<const Body*> small;
        for (const Body& body : chief.bodies) {
            if (spanOf(body.box) >= chiefShare * spanOf(main.box))
                large.push_back(body.region);
            else if (chief.isSolid ||
                     (body.length >= shortestAlone / 2 && body.width < main.width + 2 * contact))
                small.push_back(&body);
        }
        m_solid = Region::unionOf(large);
        // Piers between doors and windows touch nothing, but a logo is further off than they are.
        std::vector<const Body*> piers = chainedTo(m_solid, small, widestDoor);
        Box building = m_solid.bounds();
        for (const Body* pier : piers)
            building = building.joined(pier->box);
        std::ranges::copy_if(small, std::back_inserter(piers), [&](const Body* body) {
            return chief.isSolid && body->width >= masonryFrom && building.overlaps(body->box);
        });
        accept(chief, piers);
    }

    void addTied(const Family& family) {
        const Region taken = m_solid.joined(glazing()).mitred(contact);
        std::vector<const Body*> fresh;
        double freshLength = 0;
        const std::vector<double> covered = areasWithin(family.bodies, taken);
        for (std::size_t i = 0; i < covered.size(); ++i) {
            const Body& body = family.bodies[i];
            // The outline of a hatched wall, or the frame of a window, adds nothing. Nor does a shelf along a
            // wall.
            const bool isShelf = body.length < 2 * widestDoor && covered[i] > contact * body.length / 2 &&
                                 covered[i] < body.region.area() / 2 && body.width > masonryFrom;
            if (covered[i] < 0.75 * body.region.area() && !isShelf) {
                fresh.push_back(&body);
                freshLength += body.length;
            }
        }
        double tied = 0;
        for (const Body* body : chainedTo(m_solid, fresh, contact))
            tied += body->length >= shortestAlone && body->length >= 4 * body->width ? body->length : 0;
        if (tied > 0 && tied >= tiedShare * freshLength && pairedShare(family) >= tiedShare)
            accept(family, chainedTo(m_solid, fresh, widestDoor / 2));
        else if (!family.isSolid)
            addBays(fresh);
    }

    /// Partitions as single lines: nearly all of the pen's lines must be long, and start at a wall or at
    /// another.
    void addSingleLines(const Family& family) {
        if (family.lines.size() > mostSingleLines)
            return;
        const Region near = m_solid.joined(glazing()).mitred(contact);
        Strokes loose;
        std::ranges::copy_if(family.lines, std::back_inserter(loose),
                             [&](const Stroke& line) { return !near.holds(line.at(line.length() / 2)); });
        Strokes tied;
        std::ranges::copy_if(loose, std::back_inserter(tied), [&](const Stroke& line) {
            return line.length() >= widestDoor / 2 && (near.holds(line.from) || near.holds(line.to));
        });
        if (tied.empty() || lengthOfLines(tied) < tiedShare * lengthOfLines(loose) ||
            pairedShare(family) >= tiedShare)
            return;
        m_found.styles.push_back(family.style);
        std::ranges::copy_if(loose, std::back_inserter(m_singles),
                             [](const Stroke& line) { return line.length() >= 2 * shortestPier; });
    }

    [[nodiscard]] FoundWalls result() {
        m_found.walls.insert(m_found.walls.end(), m_singles.begin(), m_singles.end());
        m_found.windows.insert(m_found.windows.end(), m_bays.begin(), m_bays.end());
        return m_found;
    }

    [[nodiscard]] bool has(const Family& family) const {
        return std::ranges::count(m_found.styles, family.style) > 0;
    }

private:
    /// Light pairs of lines are glazing if they lead round a gap as a bay, or run straight from wall to wall
    /// with the outdoors on one side.
    void addBays(const std::vector<const Body*>& bodies) {
        const Region jambs = m_solid.mitred(masonryFrom);
        for (const Body* body : bodies) {
            if (body->length < 2 * shortestPier || body->width > masonryFrom + contact)
                continue;
            const Region near = body->region.mitred(masonryFrom);
            const auto closes = [&](const Stroke& gap) {
                return gap.length() > widestDoor / 2 && body->box.grown(masonryFrom).holds(gap.from) &&
                       near.holds(gap.from) && near.holds(gap.to);
            };
            const Strokes panes = drawn::centreLines(strokesOf(body->region));
            if (std::ranges::any_of(m_found.doorways, closes) ||
                (panes.size() == 1 && facesOutdoors(panes[0]) && jambs.holds(panes[0].from) &&
                 jambs.holds(panes[0].to)))
                m_bays.insert(m_bays.end(), panes.begin(), panes.end());
        }
    }

    [[nodiscard]] Region glazing() const {
        std::vector<Region> strips;
        strips.reserve(m_found.windows.size());
        for (const Stroke& window : m_found.windows)
            strips.push_back(
                stripAlong(window, {0, -widestOutlined / 2}, {window.length(), widestOutlined / 2}));
        return Region::unionOf(strips);
    }

    void accept(const Family& family, const std::vector<const Body*>& bodies) {
        std::vector<Region> regions{m_solid};
        const Region glass = glazing();
        for (const Body* body : bodies)
            regions.push_back(body->region.without(glass));
        m_solid = Region::unionOf(regions).mitred(contact / 4).mitred(-contact / 4);
        m_found.styles.push_back(family.style);
        m_found.walls = drawn::centreLines(strokesOf(m_solid));
        for (Stroke& wall : m_found.walls) // A face that found no partner is that of thick masonry.
            wall.material = !wall.isSolid() || wall.thickness > masonryFrom - contact / 10 ? "brick" : "";
        sortGaps();
    }

    void sortGaps() {
        Strokes lines;
        for (const Family& family : m_families)
            lines.insert(lines.end(), family.lines.begin(), family.lines.end());
        const drawn::StrokeIndex index(lines);
        m_found.windows.clear();
        m_found.doorways.clear();
        for (const Stroke& gap : drawn::doorways(drawn::joined(m_found.walls), {})) {
            // Two lines alone may be a threshold, or an outlined partition that carries on from a solid one.
            const std::size_t panes = panesIn(gap, lines, index);
            const bool glazed =
                gap.length() > shortestPier && (panes > 2 || (panes > 0 && facesOutdoors(gap)));
            (glazed ? m_found.windows : m_found.doorways).push_back(gap);
        }
    }

    /// Whether no wall lies beyond the gap, to one side or the other.
    [[nodiscard]] bool facesOutdoors(const Stroke& gap) const {
        const double far = 2 * spanOf(m_solid.bounds());
        return std::ranges::any_of(std::array{-1.0, 1.0}, [&](double side) {
            const Segment view{gap.at(gap.length() / 2, side * widestOutlined),
                               gap.at(gap.length() / 2, side * far)};
            return std::ranges::none_of(m_found.walls, [&](const Stroke& wall) {
                return view.crosses({wall.from, wall.to});
            });
        });
    }

    const std::vector<Family>& m_families;
    Region m_solid;
    Strokes m_singles, m_bays;
    FoundWalls m_found;
};

/// Where no wall has a thickness, the heaviest pens that span the drawing are its walls.
FoundWalls heaviestLines(const std::vector<const Family*>& byPen, double drawing) {
    FoundWalls found;
    std::vector<Point> ends;
    for (const Family* family : byPen) {
        for (const Stroke& line : family->lines) {
            found.walls.push_back(line);
            ends.insert(ends.end(), {line.from, line.to});
        }
        if (!family->lines.empty())
            found.styles.push_back(family->style);
        if (!ends.empty() &&
            std::min(spanOf(boxAround(ends)), lengthOfLines(found.walls) / 2) >= leastSpan * drawing)
            return found;
    }
    return {};
}

} // namespace

FoundWalls wallsAmong(const std::vector<Family>& families, double drawing) {
    std::vector<const Family*> ranked;
    ranked.reserve(families.size());
    for (const Family& family : families)
        ranked.push_back(&family);
    std::ranges::stable_sort(ranked, std::greater(), [](const Family* family) { return weightOf(*family); });
    const auto chief = std::ranges::find_if(ranked, [drawing](const Family* family) {
        return spanOfBodies(*family) >= leastSpan * drawing && pairedShare(*family) >= tiedShare / 2;
    });
    if (chief == ranked.end()) {
        std::ranges::stable_sort(ranked, std::greater(), &Family::pen);
        return heaviestLines(ranked, drawing);
    }
    WallFinder finder(families);
    finder.beginWith(**chief);
    for (const Family* family : ranked)
        if (family != *chief && !family->bodies.empty())
            finder.addTied(*family);
    // Worktops and baths also start at walls, so a pen must be the only light one, or the heaviest of them.
    const Family* heaviest = nullptr;
    for (const Family* family : ranked)
        if (!family->lines.empty() && (heaviest == nullptr || family->pen > heaviest->pen))
            heaviest = family;
    if (heaviest != nullptr && !finder.has(*heaviest))
        finder.addSingleLines(*heaviest);
    return finder.result();
}

} // namespace picket::wsn::sheet
