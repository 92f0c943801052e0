load("//ci/bazel:defs.bzl", "WARNINGS", "c_test", "python_test")

c_test(
    name = "flint_test",
    linkopts = [
        "-lflint",
        "-lgmp",
    ],
    deps = [
        "//core",
        "//reference",
    ],
)

python_test(
    name = "string_hashes_test",
    data = [
        "HashCodes.java",
        ":libstdcxx_hashes",
        "//:program",
    ],
)

cc_binary(
    name = "libstdcxx_hashes",
    srcs = ["libstdcxx_hashes.cc"],
    copts = WARNINGS + [
        "-std=c++17",
        "-fsigned-char",
    ],
)
