//! The structure of a PDF file: its numbered objects, compressed streams, pages and bookmarks. What
//! a page shows is drawn elsewhere, and arrives here as finished bytes.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, TextStr};

/// The names by which a page's content refers to the regular and the bold font.
pub(super) const FONT_NAMES: [Name; 2] = [Name(b"R"), Name(b"B")];
const PAGE_TREE: Ref = Ref::new(1);

pub(super) struct PdfFile {
    pub pdf: Pdf,
    unused_id: Ref,
    pages: Vec<Ref>,
    /// The title of each bookmark, and the position of its page in `pages`.
    bookmarks: Vec<(String, usize)>,
}

impl PdfFile {
    pub fn new() -> Self {
        Self {
            pdf: Pdf::new(),
            unused_id: PAGE_TREE.next(),
            pages: Vec::new(),
            bookmarks: Vec::new(),
        }
    }

    pub fn next_id(&mut self) -> Ref {
        self.unused_id.bump()
    }

    /// Compresses the bytes and adds them as a new object.
    pub fn add_stream(&mut self, bytes: &[u8]) -> Ref {
        self.add_stream_with(bytes, None)
    }

    /// Adds a TrueType font. Its stream must state the length before compression, as `Length1`.
    pub fn add_font_program(&mut self, bytes: &[u8]) -> Ref {
        self.add_stream_with(bytes, Some((Name(b"Length1"), bytes.len() as i32)))
    }

    fn add_stream_with(&mut self, bytes: &[u8], entry: Option<(Name, i32)>) -> Ref {
        let mut packer = ZlibEncoder::new(Vec::new(), Compression::new(3));
        let packed = packer.write_all(bytes).and_then(|()| packer.finish());
        let id = self.next_id();
        self.pdf
            .stream(id, &packed.expect("memory takes any write"))
            .filter(Filter::FlateDecode)
            .pairs(entry);
        id
    }

    pub fn add_page(&mut self, width: f64, height: f64, content: &[u8]) {
        let (content, id) = (self.add_stream(content), self.next_id());
        self.pdf
            .page(id)
            .parent(PAGE_TREE)
            .media_box(Rect::new(0.0, 0.0, width as f32, height as f32))
            .contents(content);
        self.pages.push(id);
    }

    pub fn bookmark_next_page(&mut self, title: &str) {
        self.bookmarks.push((title.to_owned(), self.pages.len()));
    }

    /// Returns the bytes of the file. `font_ids` are the objects of the two [`FONT_NAMES`].
    ///
    /// The file holds no date and no random identifier, so the same pages give the same bytes.
    pub fn finish(mut self, font_ids: [Ref; 2], title: &str, language: &str) -> Vec<u8> {
        self.pdf
            .pages(PAGE_TREE)
            .kids(self.pages.iter().copied())
            .count(self.pages.len() as i32)
            .resources()
            .fonts()
            .pairs(FONT_NAMES.into_iter().zip(font_ids));
        let (outline, catalog, info) = (self.add_outline(), self.next_id(), self.next_id());
        self.pdf
            .catalog(catalog)
            .pages(PAGE_TREE)
            .outlines(outline)
            .lang(TextStr(language));
        self.pdf
            .document_info(info)
            .title(TextStr(title))
            .producer(TextStr("fieldcut"));
        self.pdf.finish()
    }

    /// Writes the bookmarks, which PDF calls the document's outline.
    fn add_outline(&mut self) -> Ref {
        let root = self.next_id();
        let ids: Vec<Ref> = (0..self.bookmarks.len()).map(|_| self.next_id()).collect();
        for (i, (title, page)) in self.bookmarks.iter().enumerate() {
            let mut item = self.pdf.outline_item(ids[i]);
            item.title(TextStr(title)).parent(root);
            if i > 0 {
                item.prev(ids[i - 1]);
            }
            if let Some(&next) = ids.get(i + 1) {
                item.next(next);
            }
            item.dest().page(self.pages[*page]).fit();
        }
        let mut outline = self.pdf.outline(root);
        if let (Some(&first), Some(&last)) = (ids.first(), ids.last()) {
            outline.first(first).last(last).count(ids.len() as i32);
        }
        root
    }
}
