// SystemC's library refers to sc_main(), though no fuzzer starts a simulation.
extern "C" int sc_main(int /*argc*/, char* /*argv*/[]) {
    return 1;
}
