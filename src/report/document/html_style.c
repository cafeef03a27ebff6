#include "report/document/html_style.h"

const char *const HTML_TONE_CLASSES[TONE_COUNT] = {
    [TONE_PLAIN] = "plain",     [TONE_STRONG] = "strong", [TONE_MUTED] = "muted",
    [TONE_DIGEST] = "digest",   [TONE_PASS] = "pass",     [TONE_FAIL] = "fail",
    [TONE_CAUTION] = "caution",
};

static const char SCREEN[] =
    "*{box-sizing:border-box}\n"
    "html{font:14px/1.45 system-ui,'Segoe UI',Roboto,'DejaVu Sans',sans-serif;color:#16202b;"
    "background:#e9ecf0;print-color-adjust:exact;-webkit-print-color-adjust:exact}\n"
    "body{max-width:68rem;margin:0 auto;padding:0 3rem 2rem;background:#fff;"
    "overflow-wrap:anywhere}\n"
    "header{position:sticky;top:0;display:flex;gap:1.5rem;justify-content:space-between;"
    "padding:.7rem 0;background:#fff;border-bottom:1px solid #d5dae0}\n"
    "header,footer,figcaption,dt,th,p.muted{font-size:.86rem;color:#566270}\n"
    "footer{margin-top:2rem;padding-top:.7rem;border-top:1px solid #d5dae0}\n"
    "nav{display:flex;flex-wrap:wrap;gap:.2rem 1.2rem;margin:1rem 0;font-size:.86rem}\n"
    "a{color:#005c91}\n"
    "hgroup{margin:2rem 0 1rem}hgroup p.muted{margin:0;font-size:1.15rem}\n"
    "h1{margin:0;font-size:2.2rem;line-height:1.2}\n"
    "h2{margin:2.4rem 0 .7rem;padding-bottom:.3rem;font-size:1.4rem;"
    "border-bottom:2px solid;scroll-margin-top:3.5rem}\n"
    "h2 span{float:right;font-size:1.1rem;line-height:1.85}\n"
    "h3{margin:1.5rem 0 .4rem;font-size:1.07rem}\n"
    "p{margin:.5rem 0}p,td,dd{white-space:pre-line}\n"
    ".strong,.pass,.fail,.caution{font-weight:600}\n"
    ".digest{font:.8rem/1.8 ui-monospace,'DejaVu Sans Mono',monospace}\n"
    ".panel{padding:.7rem 1rem;background:var(--panel);font-weight:400}\n"
    ".panel span{display:block;color:#16202b;white-space:pre-line}.panel b{font-size:1.3rem}\n"
    ".banner{margin:1rem 0;border-left:5px solid}.banner b{font-size:1.7rem}\n"
    ".cards,.signatures{display:flex;gap:.7rem;margin:1rem 0}\n"
    ".cards>*,.signatures>*{flex:1}.cards>*{border-top:3px solid}\n"
    "dl{display:grid;grid-template-columns:15% 35% 15% 35%;align-items:baseline;margin:1rem 0}\n"
    "dt,dd{margin:0;padding:.2rem .8rem .2rem 0}\n"
    "table{width:100%;margin:.6rem 0 1rem;border-collapse:collapse;table-layout:fixed;"
    "font-size:.93rem;font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.28rem .5rem;text-align:left;vertical-align:top;"
    "border-bottom:1px solid #d5dae0}\n"
    "th{background:#f2f4f7}.right{text-align:right}.right+:not(.right){padding-left:1.3rem}\n"
    ".charts{display:flex;flex-wrap:wrap;justify-content:space-between}\n"
    "figure{width:100%;margin:.8rem 0}figure.half{width:48.8%}\n"
    "figure>b{font-size:.93rem}img{display:block;width:100%;height:auto}\n"
    ".signatures>*{padding:.7rem 1rem;border:1px solid #d5dae0}\n"
    ".signatures p{margin-top:3.5rem;border-top:1px solid;font-size:.86rem}\n"
    "@media screen and (max-width:44rem){body{padding:0 1rem 1rem}html{font-size:12px}"
    "dl{grid-template-columns:35% 65%}.cards,.signatures{flex-direction:column}"
    "figure.half{width:100%}}\n";

static const char PRINT[] =
    "@page{size:A4;margin:18mm 16mm;@bottom-right{font:7pt sans-serif;color:#566270;"
    "content:'Page ' counter(page) ' of ' counter(pages)}}\n"
    "@media print{html{font-size:7.7pt;background:none}body{max-width:none;padding:0}"
    "header{position:static}nav{display:none}h2,h3,h2+p{break-after:avoid}"
    "tr,figure,.banner,.cards,.signatures{break-inside:avoid}.page{break-after:page}}\n";

void html_style_append(const struct document *document, struct text *out)
{
    text_append(out, "<style>\n%s%s", SCREEN, PRINT);
    for (enum tone tone = 0; tone < TONE_COUNT; tone++) {
        text_append(out, ".%s{color:#%06x;--panel:#%06x}\n", HTML_TONE_CLASSES[tone],
                    (unsigned)TONE_COLORS[tone].letters, (unsigned)TONE_COLORS[tone].panel);
    }
    if (document->stamp != NULL) {
        /* Not every browser prints a page's margin boxes, but each repeats what is fixed. */
        text_append(out,
                    "@media print{body::after{content:'%s';position:fixed;top:45%%;width:100%%;"
                    "text-align:center;font-size:36pt;font-weight:700;opacity:.08;"
                    "transform:rotate(-35deg)}}\n"
                    "@page{@top-center{content:'%s';font:700 8pt sans-serif;color:#%06x}}\n",
                    document->stamp, document->stamp, (unsigned)TONE_COLORS[TONE_CAUTION].letters);
    }
    text_append(out, "</style>\n");
}
