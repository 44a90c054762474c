#include "wsn/import/drawing/envelope.h"

#include "wsn/detail/floor/faces.h"
#include "wsn/import/drawing/stroke_sets.h"
#include "wsn/import/drawing/tuning.h"

namespace picket::wsn::drawn {
namespace {

constexpr double widestMouth = 5;     ///< Metres. A wider way in is a yard or a street.
constexpr double mostOpenShare = 0.2; ///< Of its rim. A square niche in the front has a quarter open.
constexpr double offWall = 0.05; ///< Metres. GEOS smooths an outline by 1% of the distance that it grows.

Region enclosedBy(const Strokes& lines) {
    return Region::unionOf(enclosedFaces(segmentsOf(lines))).filled();
}

Region withStrips(const Region& ground, const Strokes& lines) {
    std::vector<Region> parts{ground};
    for (const Stroke& line : lines) {
        const double end = line.length() + touching;
        parts.emplace_back(Ring{line.at(-touching, -touching), line.at(end, -touching),
                                line.at(end, touching), line.at(-touching, touching)});
    }
    return Region::unionOf(parts);
}

/// An alley runs right through, between two buildings, and no door opens on it.
bool isAlley(const Region& passage, const Strokes& mouths, const Region& built, const Strokes& gaps) {
    const Region near = passage.mitred(thickestWall);
    if (mouths.size() != 2 || !splitBy(gaps, near).inside.empty())
        return false;
    return std::ranges::count_if(built.parts(), [&near](const Region& part) {
               return part.bounds().overlaps(near.bounds()) && part.isWiderThan(widestGate) &&
                      !part.within(near).empty();
           }) > 1;
}

} // namespace

Envelope envelopeOf(const Strokes& walls, const Strokes& gaps) {
    Strokes barriers = walls;
    append(barriers, gaps);
    Envelope envelope{enclosedBy(barriers)};
    Strokes outer = splitBy(barriers, envelope.ground.mitred(touching)).outside;
    const Region built = withStrips(envelope.ground, outer);
    append(outer, edgesOf(envelope.ground));
    const Nearness near(outer);
    const Region closed = built.mitred(widestMouth / 2).mitred(-widestMouth / 2).joined(built).filled();
    for (const Region& passage : closed.without(built).parts()) {
        if (!passage.isWiderThan(narrowestDoor))
            continue;
        Strokes mouths = edgesOf(passage);
        std::erase_if(mouths, [&near](const Stroke& edge) {
            return near.nearest(midpoint(edge.from, edge.to), offWall) != nullptr;
        });
        if (lengthOf(mouths) > mostOpenShare * passage.perimeter() ||
            isAlley(passage, mouths, envelope.ground, gaps))
            continue;
        envelope.passages.push_back(passage);
        for (const Stroke& mouth : mouths)
            envelope.mouths.push_back({mouth.at(-offWall), mouth.at(mouth.length() + offWall), "opening"});
    }
    if (envelope.passages.empty())
        return envelope;
    Strokes all = outer;
    append(all, envelope.mouths);
    std::vector<Region> parts = envelope.passages;
    parts.push_back(enclosedBy(all));
    envelope.ground = Region::unionOf(parts).filled();
    return envelope;
}

} // namespace picket::wsn::drawn
