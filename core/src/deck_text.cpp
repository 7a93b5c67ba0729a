#include "deck_text.hpp"

#include <algorithm>
#include <cmath>

#include "eosmix/sdk/lines.hpp"
#include "error.hpp"

namespace eosmix {
namespace {

class Respeller {
 public:
  // `place` starts a message about this line.
  std::string respell(std::string_view line, const std::string& place) {
    std::string out;
    if (depth_ == 0 && quote_.empty()) in_value_ = false;
    while (!line.empty() && (!quote_.empty() || line[0] != '#')) {
      size_t taken = quote_.empty() ? open(line) : quoted_length(line);
      if (taken > 0) {
        out += line.substr(0, taken);
      } else if (line.starts_with("\xC2\xA0")) {
        taken = 2;
        out += ' ';
      } else if (in_value_) {
        taken = value(line, place, out);
      } else {
        taken = 1;
        in_value_ = line[0] == '=';
        out += line[0];
      }
      line.remove_prefix(taken);
    }
    if (quote_.size() == 1) quote_ = {};  // not closed: the parser will say so
    return out;
  }

 private:
  size_t open(std::string_view text) {
    for (const std::string_view quote : {R"(""")", "'''", "\"", "'"}) {
      if (text.starts_with(quote)) {
        quote_ = quote;
        return quote.size();
      }
    }
    return 0;
  }

  size_t quoted_length(std::string_view text) {
    if (text.starts_with(quote_)) return std::exchange(quote_, {}).size();
    return text[0] == '\\' && quote_[0] == '"' ? std::min<size_t>(2, text.size()) : 1;
  }

  // Appends the next token of a value, and returns its length.
  size_t value(std::string_view text, const std::string& place, std::string& out) {
    // Inside brackets a comma separates; outside it can only be part of a number.
    const char* const ends = depth_ > 0 ? " \t#=[]{}\"',\xC2" : " \t#=[]{}\"'\xC2";
    const size_t length = std::min(text.find_first_of(ends), text.size());
    if (length == 0) {
      if (text[0] == '[' || text[0] == '{') ++depth_;
      if (text[0] == ']' || text[0] == '}') depth_ = std::max(depth_ - 1, 0);
      out += text[0];
      return 1;
    }
    std::string token(text.substr(0, length));
    if (could_group_thousands(token, ',')) {
      raise<DeckError>(place, "the comma in ", token, " could mark decimals or thousands;",
                       " use a decimal point and no separator");
    }
    if (token.back() != ',') std::replace(token.begin(), token.end(), ',', '.');
    const auto number = parse_number(token);
    const bool whole = token.find_first_not_of("+-0123456789") == std::string::npos;
    if (number && std::isfinite(*number) && !(whole && length < 16)) {
      token = cat(Digits{*number, 17});
      if (token.find_first_of(".e") == std::string::npos) token += ".0";
      out += token;
    } else {
      out += text.substr(0, length);
    }
    return length;
  }

  std::string_view quote_;  // that closes the open string
  int depth_ = 0;
  bool in_value_ = false;
};

}  // namespace

std::string strict_toml(const std::string& name, std::string_view bytes) {
  LineReader lines(name, [&](char* buffer, size_t size) {
    const size_t count = bytes.copy(buffer, size);
    bytes.remove_prefix(count);
    return count;
  });
  Respeller respeller;
  std::string text;
  for (std::string_view line; lines.next(line);) {
    text += respeller.respell(line, cat(name, ":", lines.line_number(), ": "));
    text += '\n';
  }
  return text;
}

}  // namespace eosmix
