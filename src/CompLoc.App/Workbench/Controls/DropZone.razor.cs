using Microsoft.AspNetCore.Components;
using Microsoft.JSInterop;

namespace CompLoc.App.Workbench.Controls;

/// <summary>Takes files by drop or by dialog. They stay in the browser until each is sent to a route.</summary>
public sealed partial class DropZone() : ScriptedComponent("./js/transfer.js")
{
    private bool isBusy;

    [Parameter, EditorRequired]
    public string Label { get; set; } = "";

    [Parameter]
    public bool Multiple { get; set; }

    [Parameter]
    public RenderFragment? ChildContent { get; set; }

    [Parameter]
    public EventCallback<IReadOnlyList<ChosenFile>> OnChosen { get; set; }

    [JSInvokable]
    public async Task Chosen(string[] names)
    {
        isBusy = true;
        StateHasChanged();
        try
        {
            await OnChosen.InvokeAsync([.. names.Select((name, index) => new ChosenFile(name, (method, url) => Send(index, method, url)))]);
        }
        finally
        {
            isBusy = false;
            StateHasChanged();
        }
    }

    // An explicit token lifts the one-minute limit on calls to the browser, which a large file would pass.
    private async Task<UploadAnswer> Send(int index, HttpMethod method, string url) => Script is null
        ? new UploadAnswer("The upload was cut short. Choose the file again.", null)
        : await Script.InvokeAsync<UploadAnswer>("send", CancellationToken.None, index, method.Method, url);
}

public sealed record ChosenFile(string Name, Func<HttpMethod, string, Task<UploadAnswer>> SendAsync);

public sealed record UploadAnswer(string? Error, string? Id);
