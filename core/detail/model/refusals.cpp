#include "core/detail/model/refusals.h"

#include "core/base/text.h"

#include <fmt/core.h>

#include <array>

namespace picket::core::ampl {
namespace {

struct Unsupported {
    std::string_view words, feature, remedy;
};

constexpr auto unsupported = std::to_array<Unsupported>({
    {"for repeat while break continue", "loops",
     "Use let {i in 1..n} x[i] := i; or, where each value needs the last, "
     "param p {i in 1..n} := if i = 1 then 1 else 2 * p[i - 1];"},
    {"include commands read table load", "commands that read other files",
     "Put the model and its data in this one file"},
    {"shell cd remove close write solution unload", "commands that act on files or programs", "Remove it"},
    {"drop restore objective problem redeclare delete purge update reset environ",
     "commands that rearrange a model", "Declare only what is to be solved, with its objective first"},
    {"function call", "imported functions", "Write the function out as an expression or a defined variable"},
    {"node arc net_in net_out", "network declarations",
     "Use var for the flows, and constraints to balance them"},
    {"coeff cover obj to_come", "columnwise declarations", "Write each term in its constraint or objective"},
    {"suffix .", "suffixes such as x.lb", "Use a param for the value"},
    {"complements", "complementarity constraints",
     "Write both inequalities, and set the product of their slacks to 0"},
    {"<<", "piecewise-linear terms", "Write the pieces with max, min or if then else"},
    {"==> <== or || and && alldiff atleast atmost exactly count numberof", "logical constraints and counts",
     "Use separate constraints, with binary variables for choices"},
    {"Uniform Uniform01 Normal Normal01 Beta Cauchy Exponential Gamma Irand224 Poisson random",
     "random numbers", "Give fixed values, so that runs can be repeated"},
    {"first last next nextw prev prevw ord ord0 member", "functions of ordered sets",
     "Index by a range such as 1..n, and write i + 1 for the next member"},
    {"& sprintf substr length match sub gsub num num0 char ichar", "operations on text",
     "Write the value itself"},
    {"time ctime", "readings of the clock", "Write a number"},
    {"precision", "roundings to significant digits", "Use round(x, places)"},
    {"Integers Reals", "predefined sets", "Use the attribute integer, or bounds"},
});

bool lists(std::string_view words, std::string_view word) {
    while (!words.empty())
        if (takeWord(words) == word)
            return true;
    return false;
}

} // namespace

Fault faultAt(const Token& token, std::string problem, std::string remedy) {
    return {{}, token.line, token.column, {}, std::move(problem), std::move(remedy)};
}

void refuse(const Token& token, std::string problem, std::string remedy) {
    throw InputError(faultAt(token, std::move(problem), std::move(remedy)));
}

void refuseIfUnsupported(const Token& token) {
    if (token.kind == Token::Kind::Stray && (token.text == "'" || token.text == "\""))
        refuse(token, "this quotation never ends", "Close it on the same line");
    if (token.kind == Token::Kind::Stray)
        refuse(token, token.described() + " has no meaning in a model",
               "Retype it in plain ASCII, remove it, or start a comment with #");
    for (const auto& [words, feature, remedy] : unsupported)
        if (lists(words, token.text))
            refuse(token, fmt::format("{} cannot be read: {} are not supported", token.described(), feature),
                   std::string(remedy));
}

void refuseUnexpected(const Token& token, const std::string& wanted, std::string remedy) {
    refuseIfUnsupported(token);
    refuse(token, "expected " + wanted + " but found " + token.described(), std::move(remedy));
}

} // namespace picket::core::ampl
