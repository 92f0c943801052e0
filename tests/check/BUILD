load("//ci/bazel:python.bzl", "python_test")

[python_test(
    name = name,
    timeout = "long",
    data = glob(["subjects/*.c"]) + [
        "checking.py",
        "//:runtime",
        "//tests/data:subjects",
        "//tests/data:wild",
    ],
) for name in [
    "builds_test",
    "calling_test",
    "check_test",
    "exec_test",
    "infer_test",
    "reports_test",
    "suite_test",
    "wild_test",
]]
