namespace CompLoc.Geo.Layers.Text;

/// <summary>
/// Joins the separate accents that macOS writes to their letters, so that ids match between files.
/// <see cref="string.Normalize()"/> does nothing in a program that runs without ICU, as this one does.
/// </summary>
internal static class Accents
{
    public static string Compose(ReadOnlySpan<char> text)
    {
        var joined = new char[text.Length];
        var length = 0;
        foreach (var letter in text)
        {
            if (letter >= '\u0300' && length > 0 && Join(joined[length - 1], letter) is { } both)
            {
                joined[length - 1] = both;
            }
            else
            {
                joined[length++] = letter;
            }
        }

        return new string(joined, 0, length);
    }

    private static char? Join(char letter, char mark)
    {
        // Hangul syllables are numbered by their first consonant (19), vowel (21) and last consonant (28, with none).
        if (letter is >= '\u1100' and <= '\u1112' && mark is >= '\u1161' and <= '\u1175')
        {
            return (char)(0xAC00 + ((((letter - 0x1100) * 21) + (mark - 0x1161)) * 28));
        }

        if (letter is >= '\uAC00' and <= '\uD7A3' && (letter - 0xAC00) % 28 == 0 && mark is >= '\u11A8' and <= '\u11C2')
        {
            return (char)(letter + (mark - 0x11A7));
        }

        var pairs = PairsFor(mark);
        for (var index = 0; index < pairs.Length; index += 2)
        {
            if (pairs[index] == letter)
            {
                return pairs[index + 1];
            }
        }

        return null;
    }

    /// <summary>Each letter that takes the mark, followed by the two as one character.</summary>
    private static string PairsFor(char mark) => mark switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ",
        '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐαάεέηήιίϋΰοόυύωώϒϓГЃКЌгѓкќÂẤâấĂẮăắÊẾ"
            + "êếÔỐôốƠỚơớƯỨưứ",
        '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷẠẬạậẸỆẹệỌỘọộ",
        '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ",
        '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
        '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўẠẶạặ",
        '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
        '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋϒϔЕЁІЇеёії",
        '\u0309' => "AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ",
        '\u030A' => "AÅaåUŮuů",
        '\u030B' => "OŐoőUŰuű",
        '\u030C' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        '\u031B' => "OƠoơUƯuư",
        '\u0323' => "AẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ",
        '\u0326' => "SȘsșTȚtț",
        '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
        '\u3099' => "かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼうゔゝゞカガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブヘベホボウヴ",
        '\u309A' => "はぱひぴふぷへぺほぽハパヒピフプヘペホポ",
        _ => "",
    };
}
