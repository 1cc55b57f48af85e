using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CompLoc.App.Hosting;
using CompLoc.Studies.Results;

namespace CompLoc.App.Runs;

/// <summary>Writes a result as JSON once, however many watchers, readers and saves want it.</summary>
internal sealed class ResultText : JsonConverter<RunResult>
{
    private static readonly ConditionalWeakTable<RunResult, byte[]> Written = [];

    public static string Of(RunResult result) => Encoding.UTF8.GetString(Utf8Of(result));

    public static RunResult Parse(string json)
    {
        var utf8 = Encoding.UTF8.GetBytes(json);
        var result = JsonSerializer.Deserialize<RunResult>(utf8, ServiceJson.Options)!;
        Written.Add(result, utf8);
        return result;
    }

    public override RunResult? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        JsonSerializer.Deserialize<RunResult>(ref reader, ServiceJson.Options);

    public override void Write(Utf8JsonWriter writer, RunResult value, JsonSerializerOptions options) =>
        writer.WriteRawValue(Utf8Of(value), skipInputValidation: true);

    private static byte[] Utf8Of(RunResult result) =>
        Written.GetValue(result, unwritten => JsonSerializer.SerializeToUtf8Bytes(unwritten, ServiceJson.Options));
}
