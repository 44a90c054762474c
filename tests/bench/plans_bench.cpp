#include "tests/support/programs.h"
#include "tests/support/sites.h"
#include "wsn/formats.h"
#include "wsn/plan.h"

#include <QJsonDocument>
#include <QJsonObject>
#include <benchmark/benchmark.h>

#include <functional>

// Whole commands, each in a process of its own, so that start-up counts and peak memory is its own.
namespace picket::test {
namespace {

using SiteMaker = std::function<wsn::Scenario()>;

void add(const std::string& name, const SiteMaker& site, const QStringList& command, int runs = 1) {
    const auto run = [site, command](benchmark::State& state) {
        Scratch scratch;
        scratch.write("site.json", wsn::writeScenario(site()));
        Outcome outcome;
        while (state.KeepRunning())
            outcome = scratch.run("/usr/bin/time",
                                  QStringList{"--quiet", "--format=%M", "--output=peak"} + command);
        const QJsonObject result = QJsonDocument::fromJson(QByteArray::fromStdString(outcome.out)).object();
        if (result.isEmpty())
            return state.SkipWithError(outcome.err.c_str());
        state.counters["sensors"] = result["sensors"].toInt();
        state.counters["cost"] = result["cost"].toDouble();
        state.counters["bound"] = result["lower_bound"].toDouble();
        state.counters["feasible"] = result["feasible"].toBool() ? 1 : 0;
        state.counters["MB"] =
            std::round(QByteArray::fromStdString(scratch.read("peak")).trimmed().toDouble() / 1024);
    };
    benchmark::RegisterBenchmark(name.c_str(), run)
        ->Iterations(runs)
        ->Unit(benchmark::kSecond)
        ->UseRealTime();
}

/// A second open field, of another shape and with other requirements.
wsn::Scenario longField() {
    return {.grid = {180, 90}, .signal = {.energy = 500}, .requirements = {0.95, 0.02}};
}

wsn::Scenario equippedBuilding() {
    wsn::Scenario site = building(1000);
    std::mt19937_64 random(1);
    site.sensors = randomSensors(site.grid, 15'000, random);
    return site;
}

/// In this process, since the command cannot be told to stop at its first feasible layout.
void firstLayoutWithRelays(benchmark::State& state) {
    wsn::Scenario site = relayedField(static_cast<int>(state.range(0)));
    site.requirements.tolerateFailures = static_cast<int>(state.range(1));
    while (state.KeepRunning()) {
        std::stop_source found;
        const auto onProgress = [&](const wsn::PlanProgress& progress) {
            if (progress.feasible && found.request_stop()) {
                state.counters["sensors"] = static_cast<double>(progress.sensors.size());
                state.SetIterationTime(progress.seconds);
            }
        };
        std::ignore = wsn::plan(site, {.threads = 1}, onProgress, found.get_token());
    }
}
BENCHMARK(firstLayoutWithRelays)
    ->Name("large/relays")
    ->ArgNames({"side", "losses"})
    ->ArgsProduct({{260, 520, 1000}, {0, 1}})
    ->Iterations(1)
    ->Unit(benchmark::kSecond)
    ->UseManualTime();

const bool plansRegistered = [] {
    const QStringList plan{picketProgram, "plan", "site.json", "--json"};
    const QStringList greedy = plan + QStringList{"--method", "greedy"};
    const QStringList oneThread = plan + QStringList{"--threads", "1"};
    const QStringList peer{"/usr/bin/python3",
                           QString::fromStdString(sourcePath("tests/bench/plan_scipy.py")), "site.json"};
    const auto named = [](const std::string& name) { return SiteMaker([name] { return example(name); }); };

    for (const auto& [name, site] :
         {std::pair<std::string, SiteMaker>("field-120", named("field-120")), {"field-180x90", longField}}) {
        add("peer/" + name + "/picket", site, plan, 5);
        add("peer/" + name + "/scipy", site, peer);
    }
    const QStringList milp{"/usr/bin/python3", "-B",
                           QString::fromStdString(sourcePath("tests/bench/cover_milp.py")), "site.json"};
    for (const std::string name : {"clinic-pir", "shop"})
        add("peer/" + name + "/milp", named(name), milp);
    for (const std::string name :
         {"field-30", "field-120", "installed-nodes", "office", "perimeter", "plant", "office-area",
          "office-vote", "office-sum", "plant-sum", "office-types", "clinic", "clinic-drawn", "clinic-turned",
          "clinic-pir", "shop", "clinic-fading"}) {
        add("plan/" + name + "/eds", named(name), plan);
        add("plan/" + name + "/eds-one-thread", named(name), oneThread);
        add("plan/" + name + "/greedy", named(name), greedy);
    }
    const SiteMaker planned = [] {
        wsn::Scenario site = example("office-sum");
        site.sensors = wsn::plan(site).sensors;
        return site;
    };
    add("check/office-sum", planned, {picketProgram, "check", "site.json", "--json"}, 20);
    add("large/check-1000", equippedBuilding, {picketProgram, "check", "site.json", "--json"});
    for (const int side : {250, 500, 1000}) {
        const SiteMaker site = [side] { return building(side); };
        add("large/building-" + std::to_string(side) + "/eds", site, plan);
        add("large/building-" + std::to_string(side) + "/greedy", site, greedy);
    }
    for (const int side : {100, 316}) { // The second has ten times the area.
        const SiteMaker site = [side] { return networkedBuilding(side); };
        add("large/networked-" + std::to_string(side), site, plan);
    }
    const SiteMaker thin = [] { return thinBuilding(500); };
    add("large/thin-walls-500", thin, plan);
    return true;
}();

} // namespace
} // namespace picket::test
