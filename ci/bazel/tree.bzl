"""Lays files out as they are installed, so that a build behaves as an installation does."""

_TreeInfo = provider("A tree's files.", fields = {"files": "each file, by its path in the tree"})

def _destinations(ctx):
    for_source = []
    for target, destination in ctx.attr.files.items():
        is_folder = destination == "" or destination.endswith("/")
        for source in target.files.to_list():
            for_source.append((source, destination + (source.owner.name if is_folder else "")))
    return for_source

def _install_tree_impl(ctx):
    files = dict(ctx.attr.base[_TreeInfo].files) if ctx.attr.base else {}
    sources, copies = [], []
    for source, path in _destinations(ctx):
        files[path] = ctx.actions.declare_file("dist/" + path)
        sources.append(source)
        copies.append(files[path])

    # Copies, not links: the program finds its files from its own real path.
    plan = ctx.actions.declare_file(ctx.label.name + ".plan")
    ctx.actions.write(plan, "".join([s.path + "\n" + c.path + "\n" for s, c in zip(sources, copies)]))
    if copies:
        ctx.actions.run_shell(
            inputs = [plan] + sources,
            outputs = copies,
            command = 'xargs -d "\\n" -n 2 cp -L <"$1"',
            arguments = [plan.path],
            mnemonic = "InstallTree",
            use_default_shell_env = True,
        )

    listing = ctx.actions.declare_file(ctx.label.name + ".files")
    ctx.actions.write(listing, "".join([path + "\n" for path in sorted(files)]))
    return [
        DefaultInfo(files = depset(files.values() + [listing]), runfiles = ctx.runfiles(files.values())),
        _TreeInfo(files = files),
    ]

install_tree = rule(
    doc = """Copies each target's file to a path under dist/, and lists the paths in NAME.files.

A path that is empty or ends in a slash takes many source files, each with its path in its package.""",
    implementation = _install_tree_impl,
    attrs = {
        "base": attr.label(doc = "A tree that this one adds to.", providers = [_TreeInfo]),
        "files": attr.label_keyed_string_dict(allow_files = True, mandatory = True),
    },
)
