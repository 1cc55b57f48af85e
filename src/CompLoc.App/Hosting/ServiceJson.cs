using System.Text.Json;
using CompLoc.Studies.Results;

namespace CompLoc.App.Hosting;

/// <summary>The JSON of result.json, for the API, the hub and the store.</summary>
internal static class ServiceJson
{
    public static JsonSerializerOptions Options => ResultJson.Options;

    public static void ApplyTo(JsonSerializerOptions target)
    {
        ResultJson.Configure(target);
        target.RespectNullableAnnotations = true;
        target.RespectRequiredConstructorParameters = true;
    }

    public static string? Write<T>(T? value) where T : class => value is null ? null : JsonSerializer.Serialize(value, Options);

    public static T? Read<T>(string? json) where T : class => json is null ? null : JsonSerializer.Deserialize<T>(json, Options);
}
