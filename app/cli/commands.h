#pragma once

#include "app/shared/import/site_import.h"
#include "app/shared/report/report.h"
#include "core/benchmark.h"

/// One function for each command. Each returns the exit status, or throws core::InputError.
namespace picket::cli {

enum Status { Done = 0, NotMet = 1, BadInput = 2, Interrupted = 130 };

struct Outputs {
    QString placement, cells, image, geoJson, kml, gpx, dxf, rules, bill;
    bool json = false;
    bool semicolons = false;
};

struct PlanArguments {
    QString scenario, settings, candidates, save;
    wsn::PlanOptions options;
    Outputs outputs;
};
[[nodiscard]] int runPlan(const PlanArguments& arguments);

struct CheckArguments {
    QString scenario, placement, candidates, survey;
    QString report; ///< Set by `picket report`, which is a check that also writes a PDF.
    std::optional<std::string> alternative;
    app::Paper paper = app::Paper::A4;
    app::ReportParts parts;
    int refine = 1;
    wsn::AssessOptions options;
    Outputs outputs;
};
[[nodiscard]] int runCheck(const CheckArguments& arguments);

struct BenchArguments {
    std::vector<std::string> names;
    core::BenchmarkOptions options;
    QString csv;
    bool json = false;
    bool semicolons = false;
};
[[nodiscard]] int runBench(const BenchArguments& arguments);

struct ImportArguments {
    QString map, out, into, image;
    app::ImportOptions options;
};
[[nodiscard]] int runImport(const ImportArguments& arguments);

struct UpgradeArguments {
    QString scenario, out;
    int formatVersion = 3;
};
[[nodiscard]] int runUpgrade(const UpgradeArguments& arguments);

struct CalibrateArguments {
    QString readings, background, image, site, save;
    std::string type;
    std::optional<double> decisionsPerSecond;
    bool vote = false;
    bool json = false;
};
[[nodiscard]] int runCalibrate(const CalibrateArguments& arguments);

} // namespace picket::cli
