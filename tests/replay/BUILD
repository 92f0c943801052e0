load("//ci/bazel:defs.bzl", "c_binary")
load("//ci/bazel:flavors.bzl", "in_flavor")
load("//ci/bazel:python.bzl", "python_test")

c_binary(
    name = "planted_worker",
    testonly = True,
    srcs = ["planted_decoder.c"],
    linkopts = ["-Wl,--wrap=target_decode"],
    tags = ["manual"],
    deps = [
        "//fuzz/programs:worker_main",
        "//tests/case:planted",
    ],
)

in_flavor(
    name = "planted-replay",
    testonly = True,
    src = ":planted_worker",
    flavor = "libfuzzer",
)

python_test(
    name = "repro_test",
    data = [
        ":planted-replay",
        "//:runtime",
    ],
)
