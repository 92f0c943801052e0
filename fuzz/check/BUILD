load("//ci/bazel:defs.bzl", "c_library")
load(":harness.bzl", "sealed_object")

package(default_visibility = ["//:internal"])

c_library(
    name = "task",
    srcs = ["harness/task.c"],
    hdrs = glob(["harness/*.h"]),
    deps = [
        "//fuzz/cases/decode",
        "//fuzz/running/replay:worker",
    ],
)

c_library(
    name = "harness",
    srcs = [
        "harness/call.c",
        "harness/entry.c",
    ],
    deps = [":task"],
)

# Not instrumented, and so the same for both engines: only the subject is under test.
sealed_object(
    name = "sealed_harness",
    library = ":harness",
    exports = [
        "LLVMFuzzerCustomMutator",
        "LLVMFuzzerInitialize",
        "LLVMFuzzerTestOneInput",
        "__ubsan_on_report",
    ],
)

c_library(
    name = "check",
    srcs = glob(
        ["**/*.c"],
        exclude = ["harness/**"],
    ),
    hdrs = glob(
        ["**/*.h"],
        exclude = ["harness/**"],
    ),
    deps = [
        ":task",
        "//fuzz/running/engine",
        "//fuzz/running/replay",
    ],
)
