#pragma once

#include "wsn/import/drawing.h"

/// The lines and fills of a PDF or an SVG, which has weights and colours where a CAD drawing has layers.
namespace picket::wsn {

struct Mark {
    enum class Paint { Line, Dashes, Fill, Hatch };
    Paint paint = Paint::Line;
    std::vector<std::vector<Point>> parts{};
    std::uint32_t colour = 0; ///< 0xRRGGBB, as it looks on white paper.
    double pen = 0;           ///< The width of a line.
    bool evenOdd = false;     ///< Otherwise a fill covers all that its parts wind round.
    bool translucent = false;

    [[nodiscard]] bool isArea() const { return paint == Paint::Fill || paint == Paint::Hatch; }
};

struct Lettering {
    std::string text{};
    Point middle{}; ///< Of its baseline.
    double size = 0;
};

/// Lengths are shares of the page's width, from its lower left.
struct VectorSheet {
    std::vector<Mark> marks{}; ///< Later ones cover earlier ones.
    std::vector<Lettering> texts{};
    double height = 1;
    double pictured = 0; ///< The share of the page that is under pictures.

    /// Whether the plan is in its pixels, and any marks are only a frame or a stamp.
    [[nodiscard]] bool isScan() const;
};

/// Sorts a page that covers `width` metres into shapes in metres. Their layers are "walls", "brick",
/// "windows", "doors", "text" and "furniture", which has all else. Absent for a scan, and if no walls are
/// found. `thinnestWall` is as in `PlanReading`.
[[nodiscard]] std::optional<ShapeFile> shapesOfSheet(VectorSheet page, double width,
                                                     std::optional<double> thinnestWall = {});
/// The material of each of those layers.
[[nodiscard]] std::map<std::string, std::string> sheetLayerMaterials();

/// Copies are often shrunk to fit the paper, so a printed scale of 1 to `scale` is doubted unless the page's
/// own dimensions agree with it. At that scale the page covers `width` metres.
[[nodiscard]] std::optional<Doubt> doubtAboutScale(const VectorSheet& page, double width, double scale);

} // namespace picket::wsn
