#pragma once

#include "app/cli/commands.h"

#include <cstdio>

/// The summaries that `plan` and `check` print for people.
namespace picket::cli {

void printPlan(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Plan& plan,
               const PlanArguments& arguments);
void printCheck(std::FILE* summary, const wsn::Scenario& scenario, const wsn::Assessment& assessment,
                const CheckArguments& arguments);

} // namespace picket::cli
