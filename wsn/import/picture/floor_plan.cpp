#include "wsn/import.h"
#include "wsn/model/limits.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>

namespace picket::wsn {
namespace {

constexpr int inkBelow = 170;       // Light enough for the soft edges of a thin, scaled line.
constexpr double sliverWidth = 0.5; // Metres. A closed space narrower than this is the inside of a wall.
constexpr double doorWidth = 1.4;   // The outside does not flow in through gaps narrower than this.

class FloorPlan {
public:
    explicit FloorPlan(Raster& raster)
        : m_raster(raster), m_width(raster.width), m_pixels(raster.pixels), m_clearance(m_pixels.size()) {
        measureClearance();
    }

    void markOutside() {
        const auto door = static_cast<int>(std::min(250.0, doorWidth / 2 / m_raster.pixelWidth));
        const auto before = std::ranges::count(m_pixels, Ground::Open);
        // Flow in from the border along ways wider than a door, then fill back up to the walls.
        std::deque<int> front;
        for (int i = 0; i < std::ssize(m_pixels); ++i)
            if (m_pixels[i] == Ground::Open && (i < m_width || i + m_width >= std::ssize(m_pixels) ||
                                                i % m_width == 0 || i % m_width == m_width - 1))
                claim(i, Ground::OffSite, front);
        std::deque<int> shore;
        for (; !front.empty(); front.pop_front())
            forNeighbours(front.front(), [&](int next) {
                claim(next, Ground::OffSite, m_clearance[next] > door ? front : shore);
            });
        for (int step = 0; step < 2 * door; ++step)
            for (std::size_t count = shore.size(); count > 0; --count, shore.pop_front())
                forNeighbours(shore.front(), [&](int next) {
                    if (step < door || m_clearance[next] <= m_clearance[shore.front()])
                        claim(next, Ground::OffSite, shore);
                });

        const auto inside = std::ranges::count(m_pixels, Ground::Open);
        if (inside * 10 < before * 3) {
            std::ranges::replace(m_pixels, Ground::OffSite, Ground::Open);
            m_raster.notes.emplace_back("The walls enclose little of the picture, so all of it is on site");
        } else if (inside < before) {
            m_raster.notes.push_back(
                fmt::format("The ground outside the building, {:.0f}% of the open area, is off site",
                            100.0 * static_cast<double>(before - inside) / static_cast<double>(before)));
        }
    }

    void fillSlivers() {
        const double wide = std::min(250.0, sliverWidth / 2 / m_raster.pixelWidth + 0.5);
        if (std::ranges::max(m_clearance) < wide)
            return;
        // Whatever is joined to a wide spot is a room. Unknown serves as the mark, since plans have none.
        std::deque<int> front;
        for (int i = 0; i < std::ssize(m_pixels); ++i) {
            if (m_pixels[i] == Ground::Open && m_clearance[i] >= wide)
                claim(i, Ground::Unknown, front);
            for (; !front.empty(); front.pop_front())
                forNeighbours(front.front(), [&](int next) { claim(next, Ground::Unknown, front); });
        }
        std::ranges::replace(m_pixels, Ground::Open, Ground::Wall);
        std::ranges::replace(m_pixels, Ground::Unknown, Ground::Open);
    }

private:
    /// Steps to the nearest wall, counting a diagonal as one.
    void measureClearance() {
        const auto size = static_cast<int>(m_pixels.size());
        for (int i = 0; i < size; ++i)
            m_clearance[i] = m_pixels[i] == Ground::Wall ? 0 : 254;
        for (const int way : {1, -1}) {
            for (int i = way > 0 ? 0 : size - 1; i >= 0 && i < size; i += way) {
                const int column = i % m_width;
                for (const auto& [across, down] : {std::pair(-way, 0), {-1, -way}, {0, -way}, {1, -way}})
                    if (const int other = i + down * m_width + across;
                        column + across >= 0 && column + across < m_width && other >= 0 && other < size)
                        m_clearance[i] = std::min<std::uint8_t>(m_clearance[i], m_clearance[other] + 1);
            }
        }
    }

    void claim(int pixel, Ground ground, std::deque<int>& front) {
        m_pixels[pixel] = ground;
        front.push_back(pixel);
    }

    /// Visits the open ones of the four.
    template <class Visit>
    void forNeighbours(int pixel, const Visit& visit) {
        const int column = pixel % m_width;
        for (const int next : {column > 0 ? pixel - 1 : -1, column + 1 < m_width ? pixel + 1 : -1,
                               pixel - m_width, pixel + m_width})
            if (next >= 0 && next < std::ssize(m_pixels) && m_pixels[next] == Ground::Open)
                visit(next);
    }

    Raster& m_raster;
    int m_width;
    std::vector<Ground>& m_pixels;
    std::vector<std::uint8_t> m_clearance;
};

} // namespace

Raster rasterOfFloorPlan(const Picture& picture, double pixelSize, bool keepOutside) {
    requireInRange(pixelSize, {}, "pixel_size");
    Raster raster{picture.width, picture.height, std::vector<Ground>(picture.grey.size()), pixelSize,
                  pixelSize};
    const auto shade = [&](std::size_t i) {
        return picture.alpha.empty() ? picture.grey[i]
                                     : 255 - (255 - picture.grey[i]) * picture.alpha[i] / 255;
    };
    std::size_t dark = 0;
    for (std::size_t i = 0; i < raster.pixels.size(); ++i)
        dark += shade(i) < 128 ? 1 : 0;
    const bool inverted = dark * 4 > raster.pixels.size() * 3;
    if (inverted)
        raster.notes.emplace_back("The picture is mostly dark, so its light lines were read as the walls");
    for (std::size_t i = 0; i < raster.pixels.size(); ++i)
        raster.pixels[i] = (inverted ? 255 - shade(i) : shade(i)) < inkBelow ? Ground::Wall : Ground::Open;
    FloorPlan plan(raster);
    if (!keepOutside)
        plan.markOutside();
    plan.fillSlivers();
    return raster;
}

} // namespace picket::wsn
