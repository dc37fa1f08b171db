"""Run the manual's notebooks and show each as a page. mkdocs.yml loads this."""

import tempfile
from pathlib import Path

import nbformat
from mkdocs.structure.files import File
from nbclient import NotebookClient
from nbconvert import MarkdownExporter


class _NotebookPage(File):
    def is_documentation_page(self):
        return True


def _as_markdown(path):
    """The notebook with its outputs, and the pictures among them by their file names."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        NotebookClient(notebook, timeout=300, resources={"metadata": {"path": folder}}).execute()
    for cell in notebook.cells:
        outputs = cell.get("outputs", [])
        outputs[:] = [output for output in outputs if output.get("name") != "stderr"]
    text, resources = MarkdownExporter().from_notebook_node(notebook, {"unique_key": path.stem})
    # The theme styles only tables without a class.
    return text.replace(' border="1" class="dataframe"', ""), resources["outputs"]


def on_files(files, config):
    for file in [file for file in files if file.src_uri.endswith(".ipynb")]:
        source = Path(file.abs_src_path)
        text, pictures = _as_markdown(source)
        download = f"notebooks/{source.name}"
        page = _NotebookPage(file.src_uri, file.src_dir, file.dest_dir, file.use_directory_urls)
        page.content_string = f'{text}\n\n<a href="{download}" download>Download the notebook</a>\n'
        files.remove(file)
        files.append(page)
        files.append(File.generated(config, download, content=source.read_bytes()))
        for name, picture in pictures.items():
            files.append(File.generated(config, name, content=picture))
    return files
