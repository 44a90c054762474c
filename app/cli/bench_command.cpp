#include "app/cli/commands.h"
#include "app/cli/terminal.h"
#include "app/shared/files/files.h"
#include "app/shared/wording/benchmark_table.h"
#include "core/base/text.h"
#include "core/input_error.h"

#include <QFileInfo>
#include <fmt/format.h>

namespace picket::cli {
namespace {

[[noreturn]] void refuseName(const std::string& name) {
    std::vector<std::string_view> known{"g", "fp", "examples"};
    for (const core::Benchmark& benchmark : core::builtInBenchmarks())
        known.emplace_back(benchmark.name);
    throw core::InputError({.problem = core::inQuotes(name) + " is no problem, suite or file",
                            .remedy = "The suites are g, fp and examples. Did you mean " +
                                      core::inQuotes(core::nearestWord(name, known)) + "?"});
}

std::vector<core::Benchmark> gather(const std::vector<std::string>& names, QStringList& files) {
    std::vector<core::Benchmark> benchmarks;
    for (const std::string& name : names) {
        std::vector<core::Benchmark> found = core::findBenchmarks(name);
        const QString path = QString::fromStdString(name);
        if (found.empty() && !QFileInfo::exists(path) && !path.contains('.'))
            refuseName(name);
        if (found.empty()) {
            found.push_back(app::loadModel(path));
            files << path;
            for (const std::string& warning : found[0].model.warnings())
                tell("warning: " + warning);
            if (const std::size_t size = found[0].model.variableNames().size(); size > 200)
                tell(fmt::format("{}: with {} variables a run may take hours. Press Ctrl-C to stop.", name,
                                 size));
        }
        benchmarks.insert(benchmarks.end(), found.begin(), found.end());
    }
    return benchmarks;
}

/// The first `names` columns are words, and the others figures.
template <std::size_t Columns, class Row>
void printTable(std::FILE* summary, const std::array<const char*, Columns>& titles,
                const std::vector<Row>& rows, std::size_t names) {
    std::vector<std::array<std::string, Columns>> table(1);
    table.reserve(rows.size() + 1);
    std::ranges::copy(titles, table[0].begin());
    for (const Row& row : rows)
        table.push_back(app::cellsOf(row));
    std::array<std::size_t, Columns> widths{};
    for (const auto& cells : table)
        std::ranges::transform(cells, widths, widths.begin(), [](const std::string& cell, std::size_t width) {
            return std::max(width, cell.size());
        });
    for (const auto& cells : table) {
        for (std::size_t i = 0; i < Columns; ++i)
            fmt::print(summary, fmt::runtime(i < names ? "{}{:<{}}" : "{}{:>{}}"), i == 0 ? "" : "  ",
                       cells[i], widths[i]);
        fmt::print(summary, "\n");
    }
}

void printNotes(std::FILE* summary, const std::vector<core::BenchmarkRow>& rows, double tolerance) {
    if (tolerance != core::BenchmarkOptions{}.tolerance)
        fmt::print(summary, "\nViolations up to {:g} count as feasible.\n", tolerance);
    if (const std::vector<std::string> notes = app::paperNotesOf(rows); !notes.empty())
        fmt::print(summary, "\n{}\n", fmt::join(notes, "\n"));
}

void printMethods(std::FILE* summary, const std::vector<core::BenchmarkRow>& rows) {
    fmt::print(summary, "\n");
    printTable(summary, app::methodColumns, core::summariseMethods(rows), 1);
    if (const std::string key = app::methodsKeyOf(rows); !key.empty())
        fmt::print(summary, "\n{}\n", key);
}

/// A user's own model is run for its answer, not for its statistics.
void printBestPoint(std::FILE* summary, const core::BenchmarkRow& row) {
    if (!row.benchmark.suite.empty() || row.runs.empty())
        return;
    const core::BenchmarkSummary figures = core::summarise(row);
    const core::Result& best = row.runs[figures.bestRun].result;
    fmt::print(
        summary, "\n{}, {}: {}\n", row.benchmark.name, core::nameOf(row.method),
        best.point.empty() ? "no point was found at which the model is defined"
        : figures.unboundedRuns > 0
            ? "the problem seems unbounded, so a bound or a constraint may be missing; the search stopped at"
        : best.feasible ? "the best point"
                        : "no feasible point was found; the least violating one");
    for (std::size_t i = 0; i < best.point.size(); ++i)
        fmt::print(summary, "  {} = {:.10g}\n", row.benchmark.model.variableNames()[i], best.point[i]);
}

} // namespace

int runBench(const BenchArguments& arguments) {
    QStringList files;
    const std::vector<core::Benchmark> benchmarks =
        gather(arguments.names.empty() ? std::vector<std::string>{"g"} : arguments.names, files);
    app::requireWritable({arguments.csv}, files);
    std::FILE* summary = summaryStream({arguments.csv}, arguments.json);

    const Interruption interruption;
    const std::size_t methods = arguments.options.methods.size();
    const std::size_t total = benchmarks.size() * methods * arguments.options.runs;
    std::size_t done = 0;
    const auto onRun = [&](std::size_t row, const core::BenchmarkRun&) {
        showProgress(fmt::format("{} of {} runs, at {}", ++done, total, benchmarks[row / methods].name));
    };
    const std::vector<core::BenchmarkRow> rows =
        core::runBenchmarks(benchmarks, arguments.options, onRun, interruption.token());
    showProgress({});
    if (done < total)
        tell(fmt::format("Stopped after {} of {} runs.", done, total));
    if (!arguments.csv.isEmpty())
        app::writeCsv(arguments.csv, core::benchmarksAsCsv(rows, arguments.semicolons));
    if (arguments.json) {
        fmt::print(summary, "{}", core::benchmarksAsJson(rows));
    } else {
        printTable(summary, app::benchmarkColumns, rows, 2);
        printNotes(summary, rows, arguments.options.tolerance);
        if (benchmarks.size() > 1)
            printMethods(summary, rows);
        for (const core::BenchmarkRow& row : rows)
            printBestPoint(summary, row);
    }
    // A weak method beside a strong one is a finding, so a problem counts as solved if any method solved it.
    std::vector<bool> solved(benchmarks.size());
    for (std::size_t i = 0; i < rows.size(); ++i)
        solved[i / methods] = solved[i / methods] || core::summarise(rows[i]).feasibleRuns > 0;
    return std::ranges::count(solved, false) == 0 ? Done : NotMet;
}

} // namespace picket::cli
