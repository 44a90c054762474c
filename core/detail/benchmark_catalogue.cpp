#include "core/base/text.h"
#include "core/benchmark.h"
#include "core/detail/embedded.h"

#include <nlohmann/json.hpp>

namespace picket::core {

const std::vector<Benchmark>& builtInBenchmarks() {
    static const std::vector<Benchmark> all = [] {
        std::vector<Benchmark> list;
        for (const nlohmann::json& entry : nlohmann::json::parse(embeddedProblemFile("catalogue.json"))) {
            const auto figure = [&](const char* key) {
                return entry.contains(key) ? std::optional(entry[key].get<double>()) : std::nullopt;
            };
            const auto name = entry["name"].get<std::string>();
            list.push_back({.name = name,
                            .model = Model(embeddedProblemFile(name + ".mod"), name),
                            .suite = entry["suite"].get<std::string>(),
                            .bestKnown = figure("best_known"),
                            .bestPoint = entry["point"].get<std::vector<double>>(),
                            .paperBest = figure("paper_best"),
                            .paperAverage = figure("paper_average"),
                            .paperSeconds = figure("paper_seconds"),
                            .paperNote = entry.value("paper_note", "")});
        }
        return list;
    }();
    return all;
}

std::vector<Benchmark> findBenchmarks(std::string_view name) {
    std::string wanted = lowerCase(name);
    if (wanted.size() == 2 && wanted[0] == 'g') // The paper's "G6" is g06.
        wanted.insert(1, 1, '0');
    std::vector<Benchmark> found;
    for (const Benchmark& benchmark : builtInBenchmarks())
        if (benchmark.name == wanted || benchmark.suite == wanted)
            found.push_back(benchmark);
    return found;
}

} // namespace picket::core
