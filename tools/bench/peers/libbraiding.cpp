// libbraiding as a peer: qrw-peer-libbraiding STRANDS FILE [gcd|lcm FILE]
// Reads generators such as `s1 s2^-1`, and prints the left normal form with the keys of qrw's JSON.
#include <braiding.h>

#include <fstream>
#include <iostream>
#include <list>
#include <string>

static std::list<CBraid::sint16> read_word(std::istream &in) {
    std::list<CBraid::sint16> word;
    for (std::string token; in >> token;) {
        int generator = std::stoi(token.substr(1));
        word.push_back(token.find("^-1") == std::string::npos ? generator : -generator);
    }
    return word;
}

int main(int argc, char **argv) {
    std::ifstream file(argc == 3 || argc == 5 ? argv[2] : ""), other(argc == 5 ? argv[4] : "");
    if (!file || (argc == 5 && !other)) {
        std::cerr << "usage: qrw-peer-libbraiding STRANDS FILE [gcd|lcm FILE]\n";
        return 2;
    }
    // The first list holds the power of Delta, and each of the others a factor.
    int strands = std::stoi(argv[1]);
    auto word = read_word(file);
    auto form = argc == 3 ? Braiding::LeftNormalForm(strands, word)
                : std::string(argv[3]) == "gcd"
                    ? Braiding::GreatestCommonDivisor(strands, word, read_word(other))
                    : Braiding::LeastCommonMultiple(strands, word, read_word(other));
    std::cout << "{\"delta_power\": " << form.front().front() << ", \"normal_form\": [";
    form.pop_front();
    const char *separator = "";
    for (const auto &factor : form) {
        std::cout << separator << '"';
        for (auto generator : factor)
            std::cout << 's' << generator;
        std::cout << '"';
        separator = ", ";
    }
    std::cout << "]}\n";
    return 0;
}
