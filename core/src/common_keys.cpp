#include "common_keys.hpp"

#include <numeric>

#include "deck.hpp"
#include "error.hpp"

namespace eosmix {
namespace {

constexpr auto scale_key =
    number_key("scale", nullptr, "1", "a(rho, T) = scale a_base(scale rho, T) + e_shift");
constexpr auto shift_key = number_key("e_shift", "J/kg", "0", "see scale");
constexpr auto eospac_key = parameter("eospac_id", EOSMIX_INTEGER, nullptr, nullptr,
                                      "the material id under which EOSPAC's calls reach it");

void read_eospac_id(const Keys& keys, const Section& section, const Values& values,
                    Recipe& recipe) {
  for (const double id : keys.common(values, eospac_key.name).numbers) {
    if (id < 1 || id > std::numeric_limits<int32_t>::max())
      throw DeckError(section.complaint(eospac_key.name, "must lie between 1 and 2147483647"));
    if (!recipe.components.empty() && recipe.mass_fractions.empty()) {
      throw DeckError(section.complaint(
          eospac_key.name, "needs a fixed composition; add mass_fractions or mole_fractions"));
    }
    recipe.eospac_id = static_cast<int64_t>(id);
  }
}

void read_phase_keys(const Keys& keys, const Section& section, const Values& values,
                     Recipe& recipe) {
  recipe.phases.densest = keys.common(values, "roots").texts == std::vector<std::string>{"densest"};
  recipe.phases.maxwell = keys.common(values, "loops").texts == std::vector<std::string>{"maxwell"};
  for (const double p_min : keys.common(values, "p_min").numbers) {
    if (p_min > 0)
      throw DeckError(section.complaint("p_min", "must be at most 0, since it is a tension"));
    recipe.phases.p_min = p_min;
  }
  for (const double least : keys.common(values, "least_fraction").numbers) {
    if (least < 0 || least * static_cast<double>(recipe.components.size()) >= 1) {
      throw DeckError(section.complaint(
          "least_fraction", cat("must be at least 0 and below 1/", recipe.components.size(),
                                ", so that some component is always left")));
    }
    recipe.least_fraction = least;
  }
}

RampShape read_ramp(const Keys& keys, const Section& section, const Values& values) {
  constexpr std::array names = {"ramp_density", "ramp_a", "ramp_b", "ramp_c"};
  std::array<std::vector<double>, names.size()> given;
  for (size_t n = 0; n < names.size(); ++n) given[n] = keys.common(values, names[n]).numbers;
  for (size_t n = 0; n < names.size(); ++n) {
    for (const size_t needed : {size_t{0}, size_t{1}, n ^ 1U}) {
      if (!given[n].empty() && given[needed].empty())
        throw DeckError(section.complaint(names[n], cat("needs ", names[needed], " beside it")));
    }
    if (n < 3 && !given[n].empty() && !(given[n][0] > 0 || (n == 2 && given[n][0] == 0)))
      throw DeckError(
          section.complaint(names[n], n < 2 ? "must be greater than 0" : "must be at least 0"));
  }
  if (given[0].empty()) return {};
  RampShape ramp{given[0][0], given[1][0]};
  if (given[2].empty()) return ramp;
  ramp.b = given[2][0];
  ramp.c = given[3][0];
  if (ramp.a == ramp.b)
    throw DeckError(section.complaint(
        "ramp_b", "must differ from ramp_a; for one line, leave out it and ramp_c"));
  ramp.knee = (ramp.a - ramp.b * ramp.c) / (ramp.a - ramp.b);
  if (ramp.knee < 1) {
    throw DeckError(
        section.complaint("ramp_c", cat("must be at ", ramp.a > ramp.b ? "most" : "least",
                                        " 1, or the two lines meet below ramp_density")));
  }
  return ramp;
}

void normalise(std::vector<double>& fractions) {
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  for (double& fraction : fractions) fraction /= sum;
}

std::vector<double> default_fractions(const Section& section, const Values& values,
                                      const Recipe& recipe) {
  const bool by_mole = section.entries.contains("mole_fractions");
  const std::string key = by_mole ? "mole_fractions" : "mass_fractions";
  const auto refuse = [&](const auto&... why) {
    throw DeckError(section.complaint(key, cat(why...)));
  };
  if (by_mole && section.entries.contains("mass_fractions")) {
    refuse("stands beside mass_fractions; keep one of them");
  }
  std::vector<double> fractions = values.at(key).numbers;
  if (fractions.empty()) return recipe.components.size() == 1 ? std::vector{1.0} : fractions;
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  if (std::abs(sum - 1) > fraction_sum_tolerance) refuse("must add up to 1, not ", sum);
  for (size_t k = 0; k < fractions.size(); ++k) {
    if (fractions[k] < -fraction_round_off) refuse("must not be negative");
    const Material& component = *recipe.components[k];
    const double molar_mass = component.properties().molar_mass;
    if (by_mole && molar_mass == 0) {
      refuse("needs molar masses; add molar_mass to ", component.name());
    }
    fractions[k] = std::max(fractions[k], 0.0) * (by_mole ? molar_mass : 1);
  }
  normalise(fractions);
  if (recipe.least_fraction == 0) return fractions;
  std::replace_if(
      fractions.begin(), fractions.end(), [&](double y) { return y < recipe.least_fraction; }, 0);
  normalise(fractions);
  return fractions;
}

}  // namespace

std::vector<eosmix_parameter> common_parameters(eosmix_kind kind) {
  constexpr uint32_t fractions = EOSMIX_NUMBERS | EOSMIX_PER_COMPONENT;
  if (kind == EOSMIX_MODEL) {
    return {
        model_key,
        choice("out_of_range", "extrapolate|clamp|error", "extrapolate",
               "what a zone outside the model's range gets"),
        parameter("molar_mass", EOSMIX_NUMBER, "kg/mol", nullptr, "needed only where moles are"),
        choice("loops", "keep|maxwell", "keep", "van der Waals loops, alone in a zone"),
        passed_on_keys[0],
        passed_on_keys[1],
        scale_key,
        shift_key,
        eospac_key,
        parameter("mean_charge", EOSMIX_NUMBER, nullptr, nullptr,
                  "free electrons an ion; splits a model that has no electrons of its own"),
        parameter("ramp_density", EOSMIX_NUMBER, "kg/m3", nullptr, "of a porous solid at rest"),
        parameter("ramp_a", EOSMIX_NUMBER, "Pa", nullptr, "its p = ramp_a (rho/ramp_density - 1)"),
        parameter("ramp_b", EOSMIX_NUMBER, "Pa", nullptr,
                  "and then ramp_b (rho/ramp_density - ramp_c)"),
        parameter("ramp_c", EOSMIX_NUMBER, nullptr, nullptr, "see ramp_b")};
  }
  return {rule_key,
          components_key,
          parameter("mass_fractions", fractions, nullptr, nullptr, "used where a call gives none"),
          parameter("mole_fractions", fractions, nullptr, nullptr, "in place of mass_fractions"),
          choice("out_of_range", "extrapolate|clamp|error", "extrapolate",
                 "\"error\" fails a zone with a component out of range; \"clamp\" gives a zone "
                 "with too little energy its coldest state"),
          parameter("least_fraction", EOSMIX_NUMBER, nullptr, "0",
                    "a mass fraction below it counts as 0"),
          passed_on_keys[0],
          passed_on_keys[1],
          scale_key,
          shift_key,
          eospac_key};
}

Scaling read_scaling(const Keys& keys, const Section& section, const ValueContext& context,
                     const Scaling& outer) {
  Scaling own;
  if (!keys.is_taken(scale_key.name))
    own.scale = read_value(section, scale_key, context).numbers.at(0);
  if (!keys.is_taken(shift_key.name))
    own.shift = read_value(section, shift_key, context).numbers.at(0);
  if (!(own.scale >= 1e-6 && own.scale <= 1e6))
    throw DeckError(section.complaint("scale", "must lie between 1e-6 and 1e6"));
  return own.within(outer);
}

void read_common_keys(const Keys& keys, const Section& section, const Values& values,
                      const Scaling& outer, Recipe& recipe) {
  read_phase_keys(keys, section, values, recipe);
  const std::string& policy = values.at("out_of_range").texts.at(0);
  if (policy == "clamp") recipe.range_policy = EOSMIX_CLAMP;
  if (policy == "error") recipe.range_policy = EOSMIX_REFUSE;
  const bool is_rule = recipe.type->calls.kind == EOSMIX_RULE;
  if (is_rule) recipe.mass_fractions = default_fractions(section, values, recipe);
  read_eospac_id(keys, section, values, recipe);
  if (is_rule) return;
  for (const double molar_mass : values.at("molar_mass").numbers) {
    if (molar_mass <= 0) throw DeckError(section.complaint("molar_mass", "must be greater than 0"));
    recipe.molar_mass = molar_mass;
  }
  for (const double charge : keys.common(values, "mean_charge").numbers) {
    if (charge < 0 || charge > 1e6)
      throw DeckError(section.complaint("mean_charge", "must lie between 0 and 1e6"));
    recipe.mean_charge = charge;
  }
  recipe.ramp = read_ramp(keys, section, values);
  recipe.ramp.density /= outer.scale;
  if (recipe.ramp.density > 0) recipe.phases.p_min = -infinity;  // it leaves no tension to cut off
}

}  // namespace eosmix
