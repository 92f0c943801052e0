"""Flavors: the ways in which one source is instrumented, and a rule that switches between them."""

_DEBUG = ["-gline-tables-only", "-fno-omit-frame-pointer", "-U_FORTIFY_SOURCE", "-DITERHASH_VERIFY"]
_ASAN = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]

# Since clang 16, MSan checks every argument and result, and FLINT's inline functions pass on what
# its uninstrumented library wrote.
_MSAN = ["-fsanitize=memory", "-fno-sanitize-memory-param-retval"]
_PROFILE = ["-fprofile-instr-generate"]
_LIBFUZZER_TRACE = ["-fsanitize=fuzzer-no-link", "-fno-sanitize-coverage=stack-depth"]

# AFL++ built from source lies under /usr/local, and then its afl-fuzz comes first in PATH too.
AFL_LINKOPTS = ["-L/usr/local/lib/afl", "-L/usr/lib/afl", "-l:afl-compiler-rt.o", "-l:libAFLDriver.a"]

def _flavor(compile = [], link = [], trace = []):
    return struct(compile = compile, link = link, trace = trace)

# `trace` applies only to the libraries whose coverage should guide an engine.
FLAVORS = {
    "afl": _flavor(_DEBUG + _ASAN, _ASAN, ["-fsanitize-coverage=trace-pc-guard"]),
    "asan": _flavor(_DEBUG + _ASAN, _ASAN),
    "coverage": _flavor([], _PROFILE, _PROFILE + ["-fcoverage-mapping"]),
    "libfuzzer": _flavor(_DEBUG + _ASAN, _ASAN, _LIBFUZZER_TRACE),
    "msan": _flavor(_DEBUG + _MSAN, _MSAN, _LIBFUZZER_TRACE),
    "plain": _flavor(),
}

def by_flavor(field):
    """Selects one of the flag lists `compile`, `link` or `trace` for the current flavor."""
    return select({
        str(Label("//ci/bazel:is_" + name)): getattr(flavor, field)
        for name, flavor in FLAVORS.items()
    })

def _flavor_flag_impl(ctx):
    if ctx.build_setting_value not in FLAVORS:
        fail("the flavor must be one of: " + ", ".join(FLAVORS.keys()))
    return []

_flavor_flag = rule(implementation = _flavor_flag_impl, build_setting = config.string(flag = True))

def declare_flavors(name):
    """Declares the flag, and a condition `is_FLAVOR` for each of its values."""
    _flavor_flag(name = name, build_setting_default = "plain")
    for flavor in FLAVORS:
        native.config_setting(name = "is_" + flavor, flag_values = {name: flavor})

def _switch_impl(_settings, attr):
    return {"//ci/bazel:flavor": attr.flavor}

_switch = transition(implementation = _switch_impl, inputs = [], outputs = ["//ci/bazel:flavor"])

def _in_flavor_impl(ctx):
    output = ctx.actions.declare_file(ctx.label.name)
    ctx.actions.symlink(output = output, target_file = ctx.files.src[0])
    return [DefaultInfo(files = depset([output]), runfiles = ctx.runfiles([output]))]

in_flavor = rule(
    doc = "The file that `src` gives when it and all its dependencies are built in `flavor`.",
    implementation = _in_flavor_impl,
    attrs = {
        "flavor": attr.string(mandatory = True, values = FLAVORS.keys()),
        "src": attr.label(mandatory = True, cfg = _switch),
        "_allowlist_function_transition": attr.label(
            default = "@bazel_tools//tools/allowlists/function_transition_allowlist",
        ),
    },
)
