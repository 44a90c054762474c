#pragma once

#include "wsn/detail/site/site.h"

namespace picket::wsn {

/// Lower bounds on the loss of every ray between one cell and each cell round it. A ray never turns back in x
/// or in y, so it loses at least as much as the best path that does not either. Unlike a bound that takes one
/// wall at a time, this sees that a room is closed at its corners too.
class LossBounds {
public:
    /// For the cells within `metres` of `cell`. The members choose between the signal's loss and the radio's.
    LossBounds(const Site& site, int cell, double metres, double CellKind::*perMetre,
               double Material::*perCrossing);

    /// In decibels. It is 0 for a cell that is further off than was asked.
    [[nodiscard]] double to(int cell) const;

private:
    int m_gridWidth;
    TileBox m_window;
    std::vector<double> m_decibels;
};

} // namespace picket::wsn
