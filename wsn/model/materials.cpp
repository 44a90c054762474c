#include "wsn/model/materials.h"

#include <algorithm>

namespace picket::wsn {

std::vector<Material> standardMaterials() {
    return {{"drywall", 9, 3},      {"brick", 20, 6},      {"concrete", 30, 12},
            {"glass", 7, 2, false}, {"door", 5, 2, false}, {"opening", 0, 0, false}};
}

std::vector<Material> outdoorMaterials() {
    return {{"building", 30, 12}, {"solid fence", 10, 2}, {"hedge", 3, 3, false}, {"opening", 0, 0, false}};
}

bool isOpenCountry(const Scenario& scenario) {
    const auto has = [&scenario](std::string_view name) {
        return std::ranges::count(scenario.materials, name, &Material::name) > 0;
    };
    return has("hedge") && !has("drywall");
}

} // namespace picket::wsn
