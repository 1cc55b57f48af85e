using System.Text;
using System.Xml;

namespace CompLoc.Geo.Layers.Formats;

/// <summary>A small part of a KML file, held whole, with the only two attributes that matter here.</summary>
internal sealed record KmlElement(string Tag, string? Id, string? Name, int Line, string Text, List<KmlElement> Children)
{
    public static string NameOf(XmlReader xml) => xml.Name[(xml.Name.IndexOf(':') + 1)..];

    public static void RequireShallow(XmlTextReader xml, string file)
    {
        if (xml.Depth >= InputLimits.NestingDepth)
        {
            throw new InputException(
                $"{file}, line {xml.LineNumber}",
                $"The XML nests deeper than the limit of {InputLimits.NestingDepth} levels.",
                "Flatten its folders.");
        }
    }

    /// <summary>Reads the element that the reader is on, and leaves the reader on its end.</summary>
    public static KmlElement Read(XmlTextReader xml, string file)
    {
        RequireShallow(xml, file);
        var (tag, id, name, line) = (NameOf(xml), xml.GetAttribute("id"), xml.GetAttribute("name"), xml.LineNumber);
        var (text, children) = (new StringBuilder(), new List<KmlElement>());
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.NodeType != XmlNodeType.EndElement;)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                children.Add(Read(xml, file));
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                text.Append(xml.Value);
            }
        }

        return new KmlElement(tag, id, name, line, text.ToString(), children);
    }

    public KmlElement? Child(string tag) => Children.Find(child => child.Tag == tag);

    /// <summary>The outermost elements inside it that have one of the tags.</summary>
    public IEnumerable<KmlElement> Find(params string[] tags) =>
        Children.SelectMany(child => tags.Contains(child.Tag) ? [child] : child.Find(tags));
}
