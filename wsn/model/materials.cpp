#include "wsn/model/materials.h"

namespace picket::wsn {

std::vector<Material> standardMaterials() {
    return {{"drywall", 9, 3},      {"brick", 20, 6},      {"concrete", 30, 12},
            {"glass", 7, 2, false}, {"door", 5, 2, false}, {"opening", 0, 0, false}};
}

} // namespace picket::wsn
